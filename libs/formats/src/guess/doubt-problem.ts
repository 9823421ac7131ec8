import type { Doubt, ReadProblem } from '@preprocessor/contracts';

/** Where nobody can be asked, a guess that is unsure says so in a warning. */
export function doubtAsProblem({ question, readings }: Doubt): ReadProblem {
  const [taken = '', ...others] = readings.map(({ answer }) => answer);

  return {
    severity: 'warning',
    code: 'unsure-guess',
    message: `${question} The guess is unsure. It took: ${taken}. It could be: ${others.join('; ')}. A format settles it.`,
  };
}

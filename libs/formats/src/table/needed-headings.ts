import { columnsNamedIn, type TableFormat } from '@preprocessor/contracts';
import { exactKey, type Spellings } from './headings';

/** The headings that a file must have for the format to read it. */
export function neededHeadings(format: TableFormat): Spellings[] {
  const { columns, derivedColumns = [], optionalColumns = [] } = format;
  const optional = optionalColumns.map((field) => columns[field]);
  const needed = new Map<string, Spellings>();

  /** A derived column can be used only by those after it. */
  const derivedAs = (name: string, before = Infinity) =>
    derivedColumns.slice(0, before).find((derived) => exactKey(derived.name) === exactKey(name));

  for (const [[setting, at, detail], column] of columnsNamedIn(format)) {
    if (typeof column !== 'string' || setting === 'draftWhere' || detail === 'firstOf') continue;
    if ((setting === 'columns' || setting === 'taxWhere') && optional.includes(column)) continue;

    const derived = derivedAs(column, setting === 'derivedColumns' ? Number(at) : undefined);
    if (!derived) needed.set(column, [column]);
    else if (setting === 'columns' && derived.firstOf) {
      const index = derivedColumns.indexOf(derived);
      const [first, ...others] = derived.firstOf.flatMap((choice) =>
        typeof choice === 'string' && !derivedAs(choice, index) ? choice : [],
      );
      if (first && others.length + 1 === derived.firstOf.length)
        needed.set(column, [first, ...others]);
    }
  }
  return [...needed.values()];
}

import type { Values } from '../../shared/controls/form-values';
import { appliesTo, EDITOR_LABELS, GROUP_LABELS, ROW_MARKS, SETTINGS } from './format-settings';

/** A file reader's messages refer to settings by their JSON names. This says where each one is. */
export function settingHints(message: string, settings: Values): string[] {
  if (message.includes('"blankIsZero" on ')) {
    return [hint('blankIsZero', 'An empty cell counts as zero', EDITOR_LABELS.derivedColumns)];
  }

  const isNamed = ({ path }: { path: string }) => message.includes(`"${path}"`);
  const boxes = SETTINGS.filter(
    (setting) => setting.group !== 'constants' && appliesTo(setting, settings),
  );

  return [
    ...boxes
      .filter(isNamed)
      .map(({ path, label, group }) => hint(path, label, GROUP_LABELS[group])),
    ...ROW_MARKS.filter(isNamed).map(({ path, label }) => hint(path, label, EDITOR_LABELS.marks)),
  ];
}

const hint = (path: string, label: string, fold: string) =>
  `Here, "${path}" is “${label}”, under ${fold}.`;

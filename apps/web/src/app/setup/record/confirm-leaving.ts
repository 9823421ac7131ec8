import { inject } from '@angular/core';
import type { CanDeactivateFn } from '@angular/router';
import { Dialogs } from '../../shared/dialogs/dialogs';
import type { RecordEditor } from './record-editor';

export const confirmLeaving: CanDeactivateFn<{ editor: RecordEditor }> = ({ editor }) =>
  !editor.unsaved() ||
  inject(Dialogs).confirm({
    heading: 'Leave without saving?',
    message: `What you typed for this ${editor.kind.noun} will be lost.`,
    action: 'Leave',
    dismiss: 'Stay',
    danger: true,
    run: () => Promise.resolve(),
  });

// Every way to open and save. None drops unsaved work without asking.
import type { DialogKind, FileUse } from '../../shared/calls/opening';
import { unsavedWork } from '../../shared/notebook/unsaved';
import { IS_DESKTOP } from '../bridge';
import { reviewsStored } from '../events/reviewing';
import { act, actOnChosen, actOnFiles, useShared } from '../store';
import { ask } from './asking';
import { inNameOrder } from './dropped';

export function unsavedNow(): string | null {
  const { workspace } = useShared.getState();
  return workspace && unsavedWork(workspace);
}

/** A field stores its text when it is left, which a key or a drop does not make it do. */
export async function finishTyping(): Promise<void> {
  if (isTyping()) (document.activeElement as HTMLElement).blur();
  await reviewsStored();
}

export function isTyping(): boolean {
  const buttons = '[type="checkbox"], [type="radio"], [type="range"], [type="button"]';
  return document.activeElement?.matches(`textarea, input:not(${buttons})`) ?? false;
}

export async function saveAsProject(): Promise<void> {
  await finishTyping();
  await (IS_DESKTOP ? act('project.saveAs', {}) : ask('saveProject'));
}

export function createProject(): Promise<unknown> {
  return IS_DESKTOP ? act('project.createEmpty', {}) : ask('newProject');
}

export async function openInstead(open: () => Promise<unknown>): Promise<void> {
  await finishTyping();
  const choice = unsavedNow() ? await ask('unsaved') : 'discard';
  if (choice === 'save') await saveAsProject();
  if (choice === 'discard' || (choice === 'save' && !unsavedNow())) await open();
}

export async function openFiles(files: readonly File[]): Promise<void> {
  if (files.length > 0) await openInstead(() => actOnFiles(files, 'open'));
}

export async function addFiles(files: readonly File[]): Promise<void> {
  await finishTyping();
  if (files.length > 0) await actOnFiles(files, 'addFiles');
}

export async function openByDialog(kind: DialogKind): Promise<void> {
  if (IS_DESKTOP) return openInstead(() => act('open.byDialog', { kind }));
  if (kind !== 'project') return openFiles(await chooseFiles(kind));
  const name = await ask('openProject');
  if (name !== null) await openInstead(() => act('project.open', { name }));
}

/** Resolves to whether files were chosen and taken. */
export async function chooseFor(use: Exclude<FileUse, 'open'>, kind: 'files' | 'folder' = 'files'): Promise<boolean> {
  const files = IS_DESKTOP ? null : await chooseFiles(kind);
  await finishTyping();
  return files ? files.length > 0 && actOnFiles(files, use) : actOnChosen(use, kind);
}

/** The page's own chooser. It opens only upon a click or a key in the page, and so not from the native menu. */
export function chooseFiles(kind: 'files' | 'folder'): Promise<File[]> {
  const input = document.createElement('input');
  Object.assign(input, { type: 'file', multiple: true, hidden: true, webkitdirectory: kind === 'folder' });
  document.body.append(input);
  return new Promise((resolve) => {
    const end = (): void => {
      const files = [...(input.files ?? [])].filter(({ webkitRelativePath }) => !webkitRelativePath.includes('/.'));
      resolve(kind === 'folder' ? inNameOrder(files) : files);
      input.remove();
    };
    input.addEventListener('change', end);
    input.addEventListener('cancel', end);
    input.click();
  });
}

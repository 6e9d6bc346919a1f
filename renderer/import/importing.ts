// The ways into the import preview.
import { ask } from '../shell/asking';
import { chooseFor } from '../shell/opening';
import { act } from '../store';

export async function importWithPreview(kind: 'files' | 'folder'): Promise<void> {
  if (await chooseFor('preview', kind)) await ask('import');
}

export async function previewLastFiles(): Promise<void> {
  if (await act('preview.takeLast', {})) await ask('import');
}

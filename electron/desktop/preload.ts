import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge } from '../../shared/api';
import type { Source } from '../service/sources';
import { CHANNELS } from './channels';

/** A file with no path, such as one dragged out of a mail, is sent by its content. */
async function sourceOf(file: File): Promise<Source> {
  // Older versions of Electron have no webUtils, and keep the path on the file.
  const path = webUtils ? webUtils.getPathForFile(file) : pathProperty(file);
  return path ? { name: path } : { name: file.name, content: new Uint8Array(await file.arrayBuffer()) };
}

function pathProperty(file: File): string | undefined {
  return file instanceof File ? (file as File & { path?: string }).path : undefined;
}

const bridge: Bridge<File> = {
  send: (method, request) => ipcRenderer.invoke(CHANNELS.call, method, request),
  sendFiles: async (files, use) => ipcRenderer.invoke(CHANNELS.files, await Promise.all(files.map(sourceOf)), use),
  listen: (listener) => void ipcRenderer.on(CHANNELS.event, (_, event) => listener(event)),
};

contextBridge.exposeInMainWorld('posun', bridge);

import { type BrowserWindow, type IpcMainInvokeEvent, ipcMain } from 'electron';
import { z } from 'zod';
import type { Reply } from '../../shared/api';
import { replyOf, type Service } from '../service/service';
import { CHANNELS } from './channels';
import { WINDOW_URL } from './window';

const sourcesSchema = z
  .array(z.strictObject({ name: z.string(), content: z.instanceof(Uint8Array).optional() }))
  .min(1);

/** Connects the service to the window's own page, and to nothing else. */
export function connect(window: BrowserWindow, service: Service): void {
  const handle = (channel: string, answer: (...args: unknown[]) => Promise<Reply>): void =>
    ipcMain.handle(channel, (event: IpcMainInvokeEvent, ...args) =>
      event.sender === window.webContents && event.senderFrame?.url === WINDOW_URL
        ? answer(...args)
        : { error: 'the call does not come from the window' },
    );
  handle(CHANNELS.call, (method, request) => service.answer(method, request));
  handle(CHANNELS.open, (sources) =>
    replyOf(sourcesSchema.parseAsync(sources).then((files) => service.opening.open(files))),
  );

  const stop = service.workbench.listen((event) => window.webContents.send(CHANNELS.event, event));
  window.on('close', stop);
}

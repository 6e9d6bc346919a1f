import { type BrowserWindow, type IpcMainInvokeEvent, ipcMain } from 'electron';
import { z } from 'zod';
import type { Reply } from '../../shared/api';
import { FILE_USES } from '../../shared/calls/opening';
import { replyOf, type Service } from '../service/service';
import { CHANNELS } from './channels';
import { WINDOW_URL } from './window';

const sourceSchema = z.strictObject({ name: z.string(), content: z.instanceof(Uint8Array).optional() });
const sentSchema = z.tuple([z.array(sourceSchema).min(1), z.enum(FILE_USES)]);

/** Connects the service to the window's own page, and to nothing else. */
export function connect(window: BrowserWindow, service: Service): void {
  const handle = (channel: string, answer: (...args: unknown[]) => Promise<Reply>): void =>
    ipcMain.handle(channel, (event: IpcMainInvokeEvent, ...args) =>
      event.sender === window.webContents && event.senderFrame?.url === WINDOW_URL
        ? answer(...args)
        : { error: 'the call does not come from the window' },
    );
  handle(CHANNELS.call, (method, request) => service.answer(method, request));
  handle(CHANNELS.files, (...sent) =>
    replyOf(sentSchema.parseAsync(sent).then(([files, use]) => service.take[use](files))),
  );

  const { webContents } = window;
  service.workbench.listen((event) => webContents.isDestroyed() || webContents.send(CHANNELS.event, event));
}

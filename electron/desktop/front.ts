import { app, type BrowserWindow } from 'electron';
import { Cancelled, messageOf } from '../../shared/errors';
import { unsavedWork } from '../../shared/notebook/unsaved';
import type { Service } from '../service/service';
import type { Settings } from '../service/settings';
import { mayDiscardWork, showFailure } from './dialogs';

/** The window's comings and goings. While a monitor runs, closing only hides it. */
export class Front {
  private state: 'guarding' | 'asking' | 'released' = 'guarding';
  private isQuitting = false;
  private isHidden = false;

  constructor(
    private readonly window: BrowserWindow,
    private readonly service: Service,
    private readonly onHide: () => void,
  ) {
    app.on('before-quit', () => {
      this.isQuitting = true;
    });
    // The Dock's icon.
    app.on('activate', () => this.show());
    window.on('close', (event) => this.beforeClosing(event));
    // With the last monitor the tray icon goes, and nothing would lead back to a hidden window.
    service.monitors.listen(() => this.isHidden && !this.isMonitoring && this.show());
  }

  show(): void {
    const { window } = this;
    if (window.isDestroyed()) return;
    this.isHidden = false;
    // The system may have ended the page during weeks in the tray.
    if (window.webContents.isCrashed()) window.reload();
    if (window.isMinimized()) window.restore();
    window.show();
  }

  /** Resolves to whether the inputs were tried, which a person with unsaved work may refuse. */
  async open(inputs: readonly string[], settings?: Settings): Promise<boolean> {
    this.show();
    if (!(await mayDiscardWork(this.window, this.service, 'opening something else'))) return false;
    const sources = inputs.map((name) => ({ name }));
    await this.service.opening.open(sources, settings).catch((error) => this.warn('It cannot be opened', error));
    return true;
  }

  async showMonitor(folder: string): Promise<void> {
    const { monitors, workbench } = this.service;
    this.show();
    if (monitors.isOpen(folder) || (await this.open([folder])))
      workbench.emit({ name: 'command', command: 'showMonitor' });
  }

  warn(what: string, error: unknown): void {
    if (!(error instanceof Cancelled)) showFailure(this.window, what, messageOf(error));
  }

  private get isMonitoring(): boolean {
    return this.service.monitors.monitoredHere.length > 0;
  }

  private async beforeClosing(event: { preventDefault(): void }): Promise<void> {
    const { window, service } = this;
    if (this.isMonitoring && !this.isQuitting) {
      event.preventDefault();
      window.hide();
      this.isHidden = true;
      return this.onHide();
    }
    if (this.state === 'released' || unsavedWork(service.workbench.workspace) === null) return;
    event.preventDefault();
    if (this.state === 'asking') return;
    this.state = 'asking';
    this.show();
    this.state = (await mayDiscardWork(window, service, 'closing')) ? 'released' : 'guarding';
    if (this.state === 'released') window.close();
    else this.isQuitting = false;
  }
}

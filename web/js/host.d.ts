/** What a viewer needs from the JavaScript around it. `page/src/host.rs` is the other side. */
export interface Host {
  readonly kind: "site" | "page" | "element";
  startWorker(): Worker;
  startFullWorker(name: "editor" | "checker"): Promise<Worker>;
  setUnsaved(isUnsaved: boolean): void;
  offerSave(name: string, bytes: Uint8Array<ArrayBuffer>): boolean;
  opening(paths: string[], handles: File[]): void;
  loaded(name: string, isReadAgain: boolean): void;
  cancel(): void;
  readonly hasModel: boolean;
  reopen(): void;
  savePicture(pane: HTMLElement, name: string): void;
  failed(message: string, code: string, line: number | undefined): void;
  closed(): void;
  navigated(view: string, select: string, search: string, isJump: boolean, entity: string, label: string): void;
  go(steps: number): void;
  openSample(name: string): void;
  preference(name: string): string | undefined;
  setPreference(name: string, value: string): void;
}

/** An entry of the history. */
export interface HistoryEntry {
  view: string;
  select: string;
  search: string;
}

/** What a viewer needs from the JavaScript around it. `src/host.rs` is the other side. */
export interface Host {
  readonly kind: "site" | "page" | "element";
  startWorker(): Worker;
  startModule(name: "editor" | "checker"): Promise<Worker>;
  setUnsaved(isUnsaved: boolean): void;
  saving(name: string, bytes: Uint8Array<ArrayBuffer>): boolean;
  loaded(name: string): void;
  failed(message: string, code: string, line: number | undefined): void;
  closed(): void;
  moved(view: string, select: string, isJump: boolean, entity: string, label: string): void;
  go(steps: number): void;
  openSample(name: string): void;
  recall(preference: string): string | undefined;
  remember(preference: string, value: string): void;
}

/** A step of the history. */
export interface Stop {
  view: string;
  select: string;
}

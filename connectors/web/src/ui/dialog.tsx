import { signal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Form, type FormProps } from "./form";
import { Icon } from "./icon";

// A dialog lives outside the page, so that a live update of the list behind it cannot take it away.
const shown = signal<VNode | undefined>(undefined);
export const openDialog = (dialog: VNode) => void (shown.value = dialog);
export const closeDialog = () => void (shown.value = undefined);
export const OpenDialog = () => shown.value ?? null;
addEventListener("hashchange", closeDialog);

interface Framing {
  title: string;
  about?: string;
}

export function Dialog({ title, about, children }: Framing & { children: ComponentChildren }) {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    const first = dialog?.querySelector<HTMLElement>("input, select, textarea");
    // Among radio buttons, the arrow keys must start from the one that is chosen.
    (first?.closest("[role=radiogroup]")?.querySelector<HTMLElement>(":checked") ?? first)?.focus();
    // Closing, unlike removing, gives the focus back to what opened it.
    return () => dialog?.close();
  }, []);
  return (
    <dialog ref={element} aria-label={title} onClose={(event) => event.currentTarget.isConnected && closeDialog()}>
      <header>
        <div>
          <h2>{title}</h2>
          {about && <p class="muted">{about}</p>}
        </div>
        <button class="quiet" aria-label="Close" onClick={closeDialog}>
          <Icon name="close" />
        </button>
      </header>
      {children}
    </dialog>
  );
}

/** What `onSubmit` returns when it has one more question. */
export const stayOpen = Symbol();

export const FormDialog = ({ title, about, onSubmit, ...form }: Framing & FormProps) => (
  <Dialog title={title} about={about}>
    <Form
      {...form}
      onSubmit={async (...given) => {
        const mine = shown.peek();
        const outcome = await onSubmit(...given);
        if (outcome !== stayOpen && shown.peek() === mine) closeDialog();
      }}
    />
  </Dialog>
);

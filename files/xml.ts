// XML as a stream of elements.
import sax from "sax";

export type Attributes = Record<string, string | undefined>;

/** Tags come without their namespace. */
export interface Listener {
  open?(tag: string, attributes: Attributes): void;
  /** With the element's own text. */
  close?(tag: string, text: string): void;
}

/** Tells the listener of what is written to it. Throws a plain Error, of one line, at XML that is not well formed. */
export function xmlParser(listener: Listener): { write(text: string): void; close(): void } {
  const parser = sax.parser(true);
  const local = (tag: string): string => tag.slice(tag.indexOf(":") + 1);
  let text = "";
  parser.onopentag = (tag) => {
    text = "";
    listener.open?.(local(tag.name), tag.attributes as Attributes);
  };
  parser.ontext = parser.oncdata = (more) => void (text += more);
  parser.onclosetag = (tag) => listener.close?.(local(tag), text);
  parser.onerror = (error) => {
    throw new Error(error.message.split("\n")[0]);
  };
  return parser;
}

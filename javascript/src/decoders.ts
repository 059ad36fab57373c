// For src/base/platform/converter_wasm.cpp.
import { type Bytes, textOf } from "./host.js";

export class Decoders {
  readonly #decoders = new Map<string, TextDecoder>();

  /** Empty if the character takes more bytes. Nothing if none starts so, or the encoding is not known. */
  decodeCharacter(encoding: Bytes, bytes: Bytes): string | undefined {
    const label = textOf(encoding);
    const decoder = this.#decoders.get(label);
    // Only one that has come to the end of a character can be used again.
    this.#decoders.delete(label);
    try {
      const own = decoder ?? new TextDecoder(label, { fatal: true });
      const text = own.decode(bytes, { stream: true });
      if (text !== "") this.#decoders.set(label, own);
      // Decoders give these for codes that a standard leaves unassigned. Two encodings define them all,
      // and Big5 and the Mac the few that are left out here.
      const isPrivate = /^[\uE000-\uF6B0\uF849-\uF8FE]/.test(text) && label !== "shift_jis" && label !== "gb18030";
      return isPrivate ? undefined : text;
    } catch {
      return undefined;
    }
  }
}

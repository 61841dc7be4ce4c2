import { raise } from "../errors";
import { charsOf, textOf } from "../values/sequence";
import { forEach, type MemberTable } from "./member";

interface Encoding {
  readonly encode: (text: string) => number[];
  readonly decode: (bytes: number[]) => string;
}

function decoder(label: string): Encoding["decode"] {
  return (bytes) => new TextDecoder(label, { ignoreBOM: true }).decode(Uint8Array.from(bytes));
}

const asciiOrQuestionMark = (code: number): number => (code < 128 ? code : 63);

const ENCODINGS: Record<string, Encoding> = {
  UTF8: { encode: (text) => [...new TextEncoder().encode(text)], decode: decoder("utf-8") },
  Unicode: { encode: (text) => charsOf(text).flatMap((code) => [code & 255, code >> 8]), decode: decoder("utf-16le") },
  ASCII: {
    encode: (text) => charsOf(text).map(asciiOrQuestionMark),
    decode: (bytes) => textOf(bytes.map(asciiOrQuestionMark)),
  },
};

export const ENCODING: MemberTable = {
  ...forEach(Object.entries(ENCODINGS), ([name, encoding]) => ({ [`static Encoding ${name}`]: () => encoding })),
  "byte[] GetBytes(string s)": ({ encode }: Encoding, text: string) => encode(text),
  "int GetByteCount(string s)": ({ encode }: Encoding, text: string) => encode(text).length,
  "string GetString(byte[] bytes)": ({ decode }: Encoding, bytes: number[]) => decode(bytes),
};

function hexPairs(bytes: readonly number[]): string[] {
  return bytes.map((byte) => byte.toString(16).toUpperCase().padStart(2, "0"));
}

export const BIT_CONVERTER: MemberTable = {
  "static string ToString(byte[] value)": (bytes: number[]) => hexPairs(bytes).join("-"),
};

function fileName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

/** Only what takes a path apart as text: nothing here reaches a file. */
export const PATH: MemberTable = {
  "static string GetFileName(string? path)": (path: string | null) => path && fileName(path),
  "static string GetFileNameWithoutExtension(string? path)": (path: string | null) =>
    path && fileName(path).replace(/\.[^.]*$/, ""),
  "static string GetExtension(string? path)": (path: string | null) =>
    path && (/\.[^.]+$/.exec(fileName(path))?.[0] ?? ""),
};

function parseUri(text: string): URL {
  try {
    return new URL(text);
  } catch {
    return raise("UriFormat", `"${text}" is not an absolute URI.`);
  }
}

const DEFAULT_PORTS = new Map([
  ["http:", 80],
  ["https:", 443],
  ["ftp:", 21],
]);

export const URI: MemberTable = {
  "static Uri new(string uriString)": parseUri,
  "static string EscapeDataString(string stringToEscape)": (text: string) =>
    text.replace(/[^\w.~-]+/g, (run) => `%${hexPairs(ENCODINGS.UTF8.encode(run)).join("%")}`),
  "static string UnescapeDataString(string stringToUnescape)": (text: string) =>
    text.replace(/(?:%[\da-f]{2})+/gi, (run) =>
      ENCODINGS.UTF8.decode(
        run
          .split("%")
          .slice(1)
          .map((pair) => Number.parseInt(pair, 16)),
      ),
    ),
  "string AbsoluteUri": (uri: URL) => uri.href,
  "string Scheme": (uri: URL) => uri.protocol.slice(0, -1),
  "string Host": (uri: URL) => uri.hostname,
  "string Authority": (uri: URL) => uri.host,
  "int Port": (uri: URL) => Number(uri.port || (DEFAULT_PORTS.get(uri.protocol) ?? -1)),
  "string AbsolutePath": (uri: URL) => uri.pathname,
  "string PathAndQuery": (uri: URL) => uri.pathname + uri.search,
  "string Query": (uri: URL) => uri.search,
  "string Fragment": (uri: URL) => uri.hash,
};

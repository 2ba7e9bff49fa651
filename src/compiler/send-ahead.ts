import type * as api from "@typescript/native/sync";

/** Sends a request now, so that the compiler works on it while we go on. The client gets the answer when it asks. */
export type SendAhead = (method: string, params: unknown) => void;

/** The two halves of a round trip, which the API of 7.1 has but does not export. */
interface Channel {
  writeTuple(type: number, method: Uint8Array, payload: string): void;
  requestBytesSync(method: string, payload: string | Uint8Array): Uint8Array;
}

const REQUEST = 1;
const HEADER_BYTES = 12;
/** Requests wait in the pipe while the compiler writes an answer. If they filled it, each side would wait for the other. */
const MOST_QUEUED_BYTES = 4000;

/** In any version but the one whose channel is known, this does nothing, and each request is sent when it is made. */
export function sendingAhead(session: api.API, version: number): SendAhead {
  const channel = (session as unknown as { client?: { channel?: Partial<Channel> } }).client?.channel;
  const write = channel?.writeTuple?.bind(channel);
  const request = channel?.requestBytesSync?.bind(channel);
  if (version !== 701 || !channel || !write || !request) return () => undefined;

  const answers = new Map<string, Uint8Array>();
  const underWay: { method: string; payload: string; bytes: number }[] = [];
  const receive = (): void => {
    const oldest = underWay.shift();
    channel.writeTuple = () => undefined;
    try {
      if (oldest) answers.set(oldest.method + oldest.payload, request(oldest.method, oldest.payload));
    } catch {
      // The client sends it again, and gets the error where it expects one.
    } finally {
      channel.writeTuple = write;
    }
  };
  channel.requestBytesSync = (method, payload) => {
    if (answers.size + underWay.length === 0) return request(method, payload);
    const key = method + (typeof payload === "string" ? payload : Buffer.from(payload).toString());
    while (underWay.length > 0 && !answers.has(key)) receive();
    const answer = answers.get(key);
    answers.delete(key);
    return answer ?? request(method, payload);
  };
  return (method, params) => {
    const payload = JSON.stringify(params);
    const bytes = Buffer.byteLength(method + payload) + HEADER_BYTES;
    while (underWay.length > 0 && underWay.reduce((sum, each) => sum + each.bytes, bytes) > MOST_QUEUED_BYTES)
      receive();
    underWay.push({ method, payload, bytes });
    write(REQUEST, Buffer.from(method), payload);
  };
}

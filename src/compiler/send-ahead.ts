import type * as api from "@typescript/native/sync";

/** Sends a request now, so that the compiler works on it while we go on. The client gets the answer when it asks. */
export type SendAhead = (method: string, params: unknown) => void;

/** The two halves of a round trip, which the API of 7.1 has but does not export. */
interface Channel {
  writeTuple(type: number, method: Uint8Array, payload: string): void;
  requestBytesSync(method: string, payload: string | Uint8Array): Uint8Array;
}

const REQUEST = 1;

/** In any version but the one whose channel is known, this does nothing, and each request is sent when it is made. */
export function sendingAhead(session: api.API, version: number): SendAhead {
  const channel = (session as unknown as { client?: { channel?: Partial<Channel> } }).client?.channel;
  const write = channel?.writeTuple?.bind(channel);
  const request = channel?.requestBytesSync?.bind(channel);
  if (version !== 701 || !channel || !write || !request) return () => undefined;

  const answers = new Map<string, Uint8Array>();
  let underWay: { method: string; payload: string } | undefined;
  const receive = (): void => {
    if (!underWay) return;
    const { method, payload } = underWay;
    underWay = undefined;
    channel.writeTuple = () => undefined;
    try {
      answers.set(method + payload, request(method, payload));
    } catch {
      // The client sends it again, and gets the error where it expects one.
    } finally {
      channel.writeTuple = write;
    }
  };
  channel.requestBytesSync = (method, payload) => {
    receive();
    const key =
      answers.size > 0 ? method + (typeof payload === "string" ? payload : Buffer.from(payload).toString()) : "";
    const answer = answers.get(key);
    answers.delete(key);
    return answer ?? request(method, payload);
  };
  return (method, params) => {
    // With two under way, each side could wait for the other to empty its pipe.
    receive();
    underWay = { method, payload: JSON.stringify(params) };
    write(REQUEST, Buffer.from(method), underWay.payload);
  };
}

// A package registry on this machine, with the releases that a test gives it.
import { createHash } from "node:crypto";
import { once } from "node:events";
import http from "node:http";
import zlib from "node:zlib";
import { Header } from "tar";
import { onTestFinished } from "vitest";

/** The paths are written as they are given, whatever they are. */
function archiveOf(files) {
  const blocks = Object.entries(files).flatMap(([path, text]) => {
    const header = new Header({ path, size: Buffer.byteLength(text), type: "File", mode: 0o644 });
    header.encode();
    return [header.block, Buffer.from(text), Buffer.alloc(-Buffer.byteLength(text) & 511)];
  });
  return zlib.gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]));
}

/**
 * Each release has a `manifest` and `files`. Gives the registry's address and the paths that it was asked for. With a
 * `group`, it lists its packages under that path, and serves their tarballs outside it.
 */
export async function startRegistry(releases, { group = "", token } = {}) {
  const requests = [];
  const answers = new Map();
  const server = http.createServer(({ url, headers }, response) => {
    requests.push(url);
    if (token && headers.authorization !== `Bearer ${token}`) return response.writeHead(401).end("{}");
    const answer = answers.get(decodeURIComponent(url));
    response.writeHead(answer ? 200 : 404).end(Buffer.isBuffer(answer) ? answer : JSON.stringify(answer ?? {}));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const address = `http://127.0.0.1:${server.address().port}`;
  for (const { manifest, files } of releases) {
    const { name, version } = manifest;
    const all = Object.entries({ "package.json": JSON.stringify(manifest), ...files });
    const archive = archiveOf(Object.fromEntries(all.map(([path, text]) => [`package/${path}`, text])));
    const path = `/${name}/-/release-${version}.tgz`;
    const dist = { tarball: address + path, shasum: createHash("sha1").update(archive).digest("hex") };
    const versions = { ...answers.get(`${group}/${name}`)?.versions, [version]: { ...manifest, dist } };
    answers.set(path, archive).set(`${group}/${name}`, { name, "dist-tags": { latest: version }, versions });
  }
  return { address: address + group, requests };
}

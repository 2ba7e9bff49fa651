// What `--cache` and `--watch` remember: each answer holds until a change can affect its file.
import { folderOf } from "../compiler/project.js";
import { digestOf } from "../input.js";
import { changeBetween } from "./affected.js";
import type { ImportGraph } from "./graph.js";
import type { OpenProject } from "./open-project.js";

interface ProjectAnswers {
  readonly graph: ImportGraph;
  /** By file and then by question, with a digest of what was asked. */
  readonly byFile: Record<string, Record<string, { readonly request: string; readonly answer: unknown }>>;
}

/** By project. It survives JSON. */
export type Answers = Record<string, ProjectAnswers>;

/** The answers about a project that still hold. */
function currentAnswersOf(open: OpenProject, answers: Answers): ProjectAnswers {
  const id = typeof open.source === "string" ? open.source : folderOf(open.source);
  const old = answers[id];
  const graph = open.graph(old && { graph: old.graph, resolvesAlike: false });
  if (old?.graph === graph) return old;
  const { affects } = changeBetween(old?.graph, graph, open);
  const kept = Object.entries(old?.byFile ?? {}).filter(([file]) => !affects(open.nameOf(file)));
  return (answers[id] = { graph, byFile: Object.fromEntries(kept) });
}

/** Gives an answer for each request, and leaves only those to `ask` that have none yet. */
export function* recalled<Request extends { readonly file: string }, Answer>(
  question: string,
  requests: readonly Request[],
  { open, answers }: { readonly open: OpenProject; readonly answers: Answers },
  ask: (requests: readonly Request[]) => Iterator<Answer>,
): Generator<Answer> {
  const { byFile } = currentAnswersOf(open, answers);
  const asked = requests.map((request) => ({ request, digest: digestOf(JSON.stringify(request)) }));
  const outdated = asked.filter(({ request, digest }) => byFile[request.file]?.[question]?.request !== digest);
  const fresh = ask(outdated.map(({ request }) => request));
  for (const { request, digest } of asked) {
    const own = (byFile[request.file] ??= {});
    if (own[question]?.request !== digest) own[question] = { request: digest, answer: fresh.next().value };
    yield own[question].answer as Answer;
  }
}

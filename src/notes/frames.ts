import * as v from 'valibot';
import { IDENTITY, compose, invert, transform, type Pose } from '../space/pose.ts';
import { idSchema, poseSchema, type FrameId, type Note, type RealPlace } from './note.ts';

/**
 * Each visit stores its notes in a frame of its own. Lining up adds a link from that frame to an older one and leaves
 * every stored pose alone, so no later visit can spoil an earlier one.
 */
export const linkSchema = v.object({ parent: idSchema, parentFromFrame: poseSchema });
export const edgeSchema = v.object({ frame: idSchema, ...linkSchema.entries });

export type Link = v.InferOutput<typeof linkSchema>;
export type Links = ReadonlyMap<FrameId, Link>;
/** A link as it is stored. A frame may have several, made on different devices. */
export type Edge = v.InferOutput<typeof edgeSchema>;
/** By their keys in the document. */
export type Edges = ReadonlyMap<string, Edge>;

// A frame has a second edge only if two devices linked it at once. Thousands, from a bad peer, would stop the page.
const MOST_FURTHER_EDGES = 50;

export interface Rooted {
  /** The frame at the end of the links. Frames with one root form a group, which is lined up as one. */
  readonly root: FrameId;
  readonly rootFromFrame: Pose;
}

/** The frame and those that its links lead to, in order and each once. */
function pathFrom(frame: FrameId, links: Links): FrameId[] {
  const path = new Set([frame]);
  let link = links.get(frame);
  while (link && !path.has(link.parent)) {
    path.add(link.parent);
    link = links.get(link.parent);
  }
  return [...path];
}

/** Follows a frame's links to their end. A frame with no link is its own root. */
export function rootOf(frame: FrameId, links: Links): Rooted {
  const path = pathFrom(frame, links);
  const last = path.at(-1)!;
  // Merged documents can link frames in a loop. Its least id is the root, so that every way into it finds the same one.
  const loopStart = path.indexOf(links.get(last)?.parent ?? '');
  const root = loopStart < 0 ? last : path.slice(loopStart).toSorted()[0]!;
  const steps = path.slice(0, path.indexOf(root));
  const rootFromFrame = steps.reduce((pose, step) => compose(links.get(step)!.parentFromFrame, pose), IDENTITY);
  return { root, rootFromFrame };
}

/**
 * One link for each frame, which together join all that the edges do. A frame's second edge goes to its root instead.
 * The frames in `keptApart` get no link, and so stay roots.
 */
export function forestOf(edges: Iterable<Edge>, keptApart: ReadonlySet<FrameId> = new Set()): Links {
  const links = new Map<FrameId, Link>();
  const further: Edge[] = [];
  for (const edge of edges) {
    const { frame, parent, parentFromFrame } = edge;
    if (links.has(frame)) further.push(edge);
    else if (!keptApart.has(frame)) links.set(frame, { parent, parentFromFrame });
  }
  for (const { frame, parent, parentFromFrame } of further.slice(0, MOST_FURTHER_EDGES)) {
    const { root, rootFromFrame } = rootOf(frame, links);
    if (keptApart.has(root) || root === rootOf(parent, links).root) continue;
    links.set(root, { parent, parentFromFrame: compose(parentFromFrame, invert(rootFromFrame)) });
  }
  return links;
}

/** A note whose place is given in its group's root frame. */
export interface GroupedNote {
  readonly note: Note;
  readonly place: RealPlace;
}

/** The notes that have a real place, by root, in the order given. */
export function groupNotes(notes: readonly Note[], links: Links): Map<FrameId, GroupedNote[]> {
  const groups = new Map<FrameId, GroupedNote[]>();
  const roots = new Map<FrameId, Rooted>();
  for (const note of notes) {
    if (note.place?.kind !== 'real') continue;
    const { frame, pose, seenFrom } = note.place;
    if (!roots.has(frame)) roots.set(frame, rootOf(frame, links));
    const { root, rootFromFrame } = roots.get(frame)!;
    const place = {
      ...note.place,
      frame: root,
      pose: compose(rootFromFrame, pose),
      seenFrom: seenFrom && transform(rootFromFrame, seenFrom),
    };
    if (!groups.has(root)) groups.set(root, []);
    groups.get(root)!.push({ note, place });
  }
  return groups;
}

/** Which of two frames must lose its edges for them to be in separate groups. Nothing if neither would do it. */
export function frameToCut(a: FrameId, b: FrameId, edges: readonly Edge[]): FrameId | undefined {
  const isPartedWithoutEdgesOf = (cut: FrameId): boolean => {
    const others = forestOf(edges.filter(({ frame }) => frame !== cut));
    return rootOf(a, others).root !== rootOf(b, others).root;
  };
  return [b, a].find(isPartedWithoutEdgesOf);
}

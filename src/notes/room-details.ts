import * as v from 'valibot';
import { finite, poseSchema, timeAfter } from './note.ts';
import { rollSchema } from './roll.ts';

const optional = <Schema extends v.GenericSchema>(
  schema: Schema,
): v.GenericSchema<unknown, v.InferOutput<Schema> | undefined> => v.fallback(v.optional(schema), undefined);

const markerSchema = v.object({ frame: v.string(), pose: poseSchema, size: finite });

/** What a room has besides its notes. Each that cannot be read is missing, and the others stay. */
export const detailsSchema = v.object({
  name: optional(v.string()),
  createdAt: optional(finite),
  /** When its name last changed, and when its roll did. An import goes by these. */
  editedAt: optional(finite),
  rollEditedAt: optional(finite),
  deletedAt: optional(finite),
  /** Whether its marker has ever been shown for printing, and so is worth looking for. */
  hasMarker: optional(v.boolean()),
  marker: optional(markerSchema),
  roll: optional(rollSchema),
});

export type RoomDetails = v.InferOutput<typeof detailsSchema>;

/** Changes to a room, with the times of those that an import merges. Times that are given stay. */
export const stamped = (changes: Partial<RoomDetails>, before: Partial<RoomDetails>): Partial<RoomDetails> => ({
  ...('name' in changes && { editedAt: timeAfter(before.editedAt) }),
  ...('roll' in changes && { rollEditedAt: timeAfter(before.rollEditedAt) }),
  ...changes,
});

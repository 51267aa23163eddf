import * as v from 'valibot';
import { between, idSchema, poseSchema, timeAfter, timeSchema } from './note.ts';
import { rollSchema } from './roll.ts';

const optional = <Schema extends v.GenericSchema>(
  schema: Schema,
): v.GenericSchema<unknown, v.InferOutput<Schema> | undefined> => v.fallback(v.optional(schema), undefined);

const markerSchema = v.object({ frame: idSchema, pose: poseSchema, size: between(0.001, 1000) });

/** What a room has besides its notes. Each that cannot be read is missing, and the others stay. */
export const detailsSchema = v.object({
  name: optional(v.pipe(v.string(), v.maxLength(1000))),
  createdAt: optional(timeSchema),
  /** When its name last changed, and when its roll did. An import goes by these. */
  editedAt: optional(timeSchema),
  rollEditedAt: optional(timeSchema),
  deletedAt: optional(timeSchema),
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

import * as v from 'valibot';
import { finite, poseSchema } from './note.ts';
import { rollSchema } from './roll.ts';

const optional = <Schema extends v.GenericSchema>(
  schema: Schema,
): v.GenericSchema<unknown, v.InferOutput<Schema> | undefined> => v.fallback(v.optional(schema), undefined);

const markerSchema = v.object({ frame: v.string(), pose: poseSchema, size: finite });

/** What a room has besides its notes. Each that cannot be read is missing, and the others stay. */
export const detailsSchema = v.object({
  name: optional(v.string()),
  createdAt: optional(finite),
  /** When its name or its roll last changed. An import goes by it. */
  editedAt: optional(finite),
  deletedAt: optional(finite),
  /** Whether its marker has ever been shown for printing, and so is worth looking for. */
  hasMarker: optional(v.boolean()),
  marker: optional(markerSchema),
  roll: optional(rollSchema),
});

export type RoomDetails = v.InferOutput<typeof detailsSchema>;

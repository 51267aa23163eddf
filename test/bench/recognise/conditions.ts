import {
  biasedDepth,
  dim,
  hazy,
  mirrored,
  narrow,
  roughDepth,
  withoutDepth,
  type Frame,
} from '../../drivers/footage.ts';

const TRACKER_OFF = { size: 1.015, tiltDegrees: 0.3 };

export interface Condition {
  /** Done to the frames of both visits, or of the later one only. */
  readonly both?: (frame: Frame) => Frame;
  readonly later?: (frame: Frame) => Frame;
  readonly tracker?: typeof TRACKER_OFF;
  /** Any answer at all is wrong. */
  readonly isElsewhere?: boolean;
}

export const CONDITIONS: Record<string, Condition> = {
  'With depth': {},
  'No depth': { both: withoutDepth },
  'Dim and noisy': { later: dim },
  '35° wide': { both: narrow },
  'Depth 5% rough': { both: roughDepth },
  'Depth 5% too far': { both: biasedDepth },
  'Tracker off': { tracker: TRACKER_OFF },
  'No depth, narrow, tracker off': { both: (frame) => withoutDepth(narrow(frame)), tracker: TRACKER_OFF },
  Hazy: { both: hazy },
  Mirrored: { later: mirrored, isElsewhere: true },
};

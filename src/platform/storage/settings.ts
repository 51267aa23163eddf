import { signal, type Signal } from '@preact/signals';
import * as v from 'valibot';
import type { KeptAnchors } from '../../locating/ways/by-lasting-anchor.ts';
import { poseSchema } from '../../notes/note.ts';
import { failureOf } from '../diagnostics/log.ts';
import { withDatabase } from './database.ts';

const anchorSchema = v.object({ handle: v.string(), frame: v.string(), pose: poseSchema });

/** What belongs to this device rather than to a room. Assigning to one stores it. */
export interface Settings {
  readonly room: Signal<string | undefined>;
  readonly takesPhotos: Signal<boolean>;
  /** When they were last erased. A session that sees this change takes no more of a room. */
  readonly photosErasedAt: Signal<number>;
  /** Whether the camera learns rooms, and finds them again. */
  readonly recognisesRooms: Signal<boolean>;
  /** When what it had learned was last erased. A session that sees this change forgets what it holds too. */
  readonly learnedErasedAt: Signal<number>;
  /** A language tag, or empty for the browser's own. */
  readonly dictationLanguage: Signal<string>;
  readonly listensAtOnce: Signal<boolean>;
  /** Whether the person has been told that audio may go to the browser's maker. */
  readonly knowsOfVendor: Signal<boolean>;
  /** Whether the person has been told that the browser may clear the notes. */
  readonly knowsOfEviction: Signal<boolean>;
  /** Whether the person has been told that Safari erases the notes of a site that is not visited. */
  readonly knowsOfSevenDays: Signal<boolean>;
  /** The languages that the browser was found to recognise on the device. */
  readonly onDeviceLanguages: Signal<readonly string[]>;
  /** What the others in a shared room see this device as. */
  readonly ownName: Signal<string>;
  /** Tells this browser's tabs from other devices. It is empty until a room is shared. */
  readonly deviceId: Signal<string>;
  /** By room. */
  readonly anchors: Signal<KeptAnchors>;
}

async function openSetting<Value>(
  key: string,
  schema: v.GenericSchema<unknown, Value>,
  initial: Value,
): Promise<Signal<Value>> {
  const found = await withDatabase((database) => database.get('settings', key)).catch(() => undefined);
  const parsed = v.safeParse(schema, found);
  const setting = signal(parsed.success ? parsed.output : initial);
  const tabs = new BroadcastChannel(`herenote-setting-${key}`);
  let stored = setting.value;
  // Each tab stays in the room that it is in.
  if (key !== 'room') {
    tabs.onmessage = ({ data }: MessageEvent<Value>) => {
      stored = data;
      setting.value = data;
    };
  }
  setting.subscribe((value) => {
    if (value === stored) return;
    stored = value;
    tabs.postMessage(value);
    withDatabase((database) => database.put('settings', value, key)).catch(failureOf('Storing a setting'));
  });
  return setting;
}

/** Reads this device's settings. One that is missing, damaged or cannot be read has its default. */
export async function openSettings(): Promise<Settings> {
  // All are asked for at once, and then waited for.
  const opening = {
    room: openSetting<string | undefined>('room', v.string(), undefined),
    takesPhotos: openSetting('takesPhotos', v.boolean(), true),
    photosErasedAt: openSetting('photosErasedAt', v.number(), 0),
    recognisesRooms: openSetting('recognisesRooms', v.boolean(), true),
    learnedErasedAt: openSetting('learnedErasedAt', v.number(), 0),
    dictationLanguage: openSetting('dictationLanguage', v.string(), ''),
    listensAtOnce: openSetting('listensAtOnce', v.boolean(), true),
    knowsOfVendor: openSetting('knowsOfVendor', v.boolean(), false),
    knowsOfEviction: openSetting('knowsOfEviction', v.boolean(), false),
    knowsOfSevenDays: openSetting('knowsOfSevenDays', v.boolean(), false),
    onDeviceLanguages: openSetting<readonly string[]>('onDeviceLanguages', v.array(v.string()), []),
    ownName: openSetting('ownName', v.string(), ''),
    deviceId: openSetting('deviceId', v.string(), ''),
    anchors: openSetting('anchors', v.record(v.string(), anchorSchema), {}),
  };
  return {
    room: await opening.room,
    takesPhotos: await opening.takesPhotos,
    photosErasedAt: await opening.photosErasedAt,
    recognisesRooms: await opening.recognisesRooms,
    learnedErasedAt: await opening.learnedErasedAt,
    dictationLanguage: await opening.dictationLanguage,
    listensAtOnce: await opening.listensAtOnce,
    knowsOfVendor: await opening.knowsOfVendor,
    knowsOfEviction: await opening.knowsOfEviction,
    knowsOfSevenDays: await opening.knowsOfSevenDays,
    onDeviceLanguages: await opening.onDeviceLanguages,
    ownName: await opening.ownName,
    deviceId: await opening.deviceId,
    anchors: await opening.anchors,
  };
}

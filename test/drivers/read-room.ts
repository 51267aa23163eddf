import { readFileSync } from 'node:fs';
import { surfacesOf, type Surface } from './scanned-room.ts';

const rooms: Record<string, Surface[]> = {};

export const readRoom = (name: string) =>
  (rooms[name] ??= surfacesOf(JSON.parse(readFileSync(`node_modules/@iwer/sem/captures/${name}.json`, 'utf8'))));

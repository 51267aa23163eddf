import type { App } from './app.ts';

export const inkOf = async (app: App) => (await app.paper())?.inkShare ?? 0;
export const within = (paper, across, down) =>
  [paper.left + across * paper.width, paper.top + down * paper.height] as [number, number];

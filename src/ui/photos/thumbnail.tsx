import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { failureOf } from '../../platform/diagnostics/log.ts';
import { clamp } from '../../space/vector.ts';

// Sharp at the size of the largest, on a phone.
const SIDE_PX = 192;

/** A square of a photo. */
export interface Crop {
  readonly jpeg: Blob;
  /** The point that it is round, from 0 to 1 across and down the photo. */
  readonly x: number;
  readonly y: number;
  /** Its side, as a share of the photo's width. It is made smaller if the photo is. */
  readonly share: number;
  /** Quarter turns clockwise that set it upright. */
  readonly quarters: number;
}

interface ThumbnailProps {
  /** Changes whenever the crop does. */
  readonly id: string;
  readonly crop: () => Promise<Crop | undefined>;
  /** If given, the point is marked, and the picture has this name. */
  readonly label?: string;
}

/** One photo is decoded at a time, and a run of crops from the same one decodes it once. */
let queue: Promise<unknown> = Promise.resolve();
let decoded: { readonly jpeg: Blob; readonly bitmap: ImageBitmap } | undefined;

async function bitmapOf(jpeg: Blob): Promise<ImageBitmap> {
  if (decoded?.jpeg === jpeg) return decoded.bitmap;
  const bitmap = await createImageBitmap(jpeg);
  decoded?.bitmap.close();
  decoded = { jpeg, bitmap };
  return bitmap;
}

async function draw(canvas: HTMLCanvasElement, { jpeg, x, y, share, quarters }: Crop): Promise<void> {
  const bitmap = await bitmapOf(jpeg);
  const { width, height } = bitmap;
  const side = Math.min(share * width, width, height);
  const left = clamp(x * width - side / 2, 0, width - side);
  const top = clamp(y * height - side / 2, 0, height - side);
  canvas.width = SIDE_PX;
  canvas.height = SIDE_PX;
  const context = canvas.getContext('2d')!;
  context.imageSmoothingQuality = 'high';
  context.drawImage(bitmap, left, top, side, side, 0, 0, SIDE_PX, SIDE_PX);
  const { style } = canvas.parentElement!;
  style.setProperty('--x', `${(100 * (x * width - left)) / side}%`);
  style.setProperty('--y', `${(100 * (y * height - top)) / side}%`);
  style.setProperty('--turn', `${quarters / 4}turn`);
}

/** A small picture, which is drawn when it is first scrolled into view. */
export function Thumbnail({ id, crop, label }: ThumbnailProps): JSX.Element {
  const ref = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const canvas = ref.current!;
    async function fill(): Promise<void> {
      const found = canvas.isConnected && (await crop());
      if (found) await draw(canvas, found);
    }
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      queue = queue.then(fill).catch(failureOf('Drawing a small picture'));
    });
    observer.observe(canvas);
    return () => observer.disconnect();
  }, [id]);

  return (
    <span class={label ? 'thumbnail marked-spot' : 'thumbnail'} role={label ? 'img' : undefined} aria-label={label}>
      <canvas ref={ref} width={1} height={1} />
    </span>
  );
}

// A plane is one f32 a pixel, row after row. Loops take four pixels at a time, and may run over into the padding that
// the caller leaves before and after each plane.

/** Weighs red, green and blue as the eye does. */
export function greyFromRgba(rgba: i32, grey: i32, pixelCount: i32): void {
  const lowByte = i32x4.splat(0xff);
  for (let at = 0; at < 4 * pixelCount; at += 16) {
    const pixels = v128.load(rgba + at);
    const red = f32x4.convert_i32x4_s(v128.and(pixels, lowByte));
    const green = f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(pixels, 8), lowByte));
    const blue = f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(pixels, 16), lowByte));
    const redAndBlue = f32x4.add(f32x4.mul(red, f32x4.splat(0.3)), f32x4.mul(blue, f32x4.splat(0.11)));
    v128.store(grey + at, f32x4.add(redAndBlue, f32x4.mul(green, f32x4.splat(0.59))));
  }
}

function blend(from: i32, to: i32, pixelCount: i32, neighbourBytes: i32): void {
  for (let at = 0; at < 4 * pixelCount; at += 16) {
    const middle = v128.load(from + at);
    const sides = f32x4.add(v128.load(from + at - neighbourBytes), v128.load(from + at + neighbourBytes));
    v128.store(to + at, f32x4.mul(f32x4.add(sides, f32x4.add(middle, middle)), f32x4.splat(0.25)));
  }
}

/** Filters a plane in place by [1 2 1], both ways. The first and last columns take a little from each other. */
export function smooth(plane: i32, scratch: i32, width: i32, height: i32): void {
  const rowBytes = 4 * width;
  const end = plane + rowBytes * height;
  memory.copy(plane - rowBytes, plane, rowBytes);
  memory.copy(end, end - rowBytes, rowBytes);
  blend(plane, scratch, width * height, rowBytes);
  store<f32>(scratch - 4, load<f32>(scratch));
  store<f32>(scratch + rowBytes * height, load<f32>(scratch + rowBytes * height - 4));
  blend(scratch, plane, width * height, 4);
}

/** Resamples a plane bilinearly, `step` of its pixels to each new one. `row` is scratch space for one of its rows. */
export function shrink(from: i32, fromWidth: i32, to: i32, width: i32, height: i32, step: f32, row: i32): void {
  const rowBytes = 4 * fromWidth;
  for (let y = 0; y < height; y++) {
    const fromY = (f32(y) + 0.5) * step - 0.5;
    const upper = from + rowBytes * i32(fromY);
    const lowerShare = f32x4.splat(fromY - floor<f32>(fromY));
    for (let at = 0; at < rowBytes; at += 16) {
      const above = v128.load(upper + at);
      const rise = f32x4.sub(v128.load(upper + rowBytes + at), above);
      v128.store(row + at, f32x4.add(above, f32x4.mul(rise, lowerShare)));
    }
    // In 16.16 fixed point, which spares a conversion for each pixel.
    const fixedStep = i32(step * 65536);
    let fixedX = (fixedStep - 65536) / 2;
    for (let x = 0; x < width; x++) {
      const at = row + 4 * (fixedX >> 16);
      const left = load<f32>(at);
      const rightShare = f32(fixedX & 0xffff) * f32(1.0 / 65536);
      store<f32>(to + 4 * (y * width + x), left + (load<f32>(at, 4) - left) * rightShare);
      fixedX += fixedStep;
    }
  }
}

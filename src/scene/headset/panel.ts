import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { StandardMaterial } from '@babylonjs/core/Materials/standardMaterial.js';
import { CreateBox } from '@babylonjs/core/Meshes/Builders/boxBuilder.js';
import { CreatePlane } from '@babylonjs/core/Meshes/Builders/planeBuilder.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { AdvancedDynamicTexture } from '@babylonjs/gui/2D/advancedDynamicTexture.js';
import { Control } from '@babylonjs/gui/2D/controls/control.js';
import { Rectangle } from '@babylonjs/gui/2D/controls/rectangle.js';
import { TextBlock } from '@babylonjs/gui/2D/controls/textBlock.js';
import { compose, invert, poseFacing, transform, yawPose, type Pose } from '../../space/pose.ts';
import { pointAlong, reachToRectangle, type Ray } from '../../space/ray.ts';
import { UP } from '../../space/vector.ts';
import { holds } from '../../text/rect.ts';
import { putAt } from '../put-at.ts';
import { BUTTON, PANEL, buttonBox } from './panel-layout.ts';

const COLOURS = { panel: '#24221f', button: '#443f39', aimed: '#ffe08a', ink: '#f5f1e8' };
const METERS_A_PIXEL = PANEL.widthMeters / PANEL.width;
const HALF = { x: PANEL.widthMeters / 2, y: (PANEL.height * METERS_A_PIXEL) / 2 };
const TOP_LEFT = {
  horizontalAlignment: Control.HORIZONTAL_ALIGNMENT_LEFT,
  verticalAlignment: Control.VERTICAL_ALIGNMENT_TOP,
};

export interface PanelContent {
  readonly words: string;
  readonly buttons: readonly { readonly label: string; readonly run: () => void }[];
}

/** Some words and buttons that float in the room, and the ray that points at them. */
export class Panel {
  readonly #plane: Mesh;
  readonly #beam: Mesh;
  readonly #texture: AdvancedDynamicTexture;
  readonly #words = new TextBlock();
  readonly #buttons: { readonly box: Rectangle; readonly label: TextBlock }[];
  #pose: Pose | undefined;

  constructor(scene: Scene) {
    this.#plane = CreatePlane('panel', { width: 2 * HALF.x, height: 2 * HALF.y }, scene);
    this.#texture = AdvancedDynamicTexture.CreateForMesh(this.#plane, PANEL.width, PANEL.height, false);
    this.#texture.addControl(
      Object.assign(new Rectangle(), { background: COLOURS.panel, cornerRadius: 36, thickness: 0 }),
    );
    this.#texture.addControl(
      Object.assign(this.#words, TOP_LEFT, {
        left: '24px',
        top: '8px',
        width: `${PANEL.width - 48}px`,
        height: `${BUTTON.top - 16}px`,
        color: COLOURS.ink,
        fontSize: 34,
        textWrapping: true,
      }),
    );
    this.#buttons = Array.from({ length: BUTTON.most }, (_, index) => {
      const { x, y, width, height } = buttonBox(index);
      const box = Object.assign(new Rectangle(), TOP_LEFT, {
        left: `${x}px`,
        top: `${y}px`,
        width: `${width}px`,
        height: `${height}px`,
        cornerRadius: 28,
        thickness: 0,
      });
      const label = Object.assign(new TextBlock(), { fontSize: 32, fontWeight: '600', textWrapping: true });
      this.#texture.addControl(box.addControl(label));
      return { box, label };
    });
    this.#beam = CreateBox('beam', { width: 0.002, height: 0.002, depth: 1 }, scene);
    this.#beam.material = Object.assign(new StandardMaterial('beam', scene), {
      disableLighting: true,
      emissiveColor: Color3.White(),
    });
    // In a group of their own, so that nothing in the room is ever in front of them.
    for (const mesh of [this.#plane, this.#beam]) Object.assign(mesh, { renderingGroupId: 1, isVisible: false });
  }

  show({ words, buttons }: PanelContent, aimed: number | undefined): void {
    this.#words.text = words;
    for (const [index, { box, label }] of this.#buttons.entries()) {
      Object.assign(box, {
        isVisible: index < buttons.length,
        background: index === aimed ? COLOURS.aimed : COLOURS.button,
      });
      Object.assign(label, { text: buttons[index]?.label ?? '', color: index === aimed ? COLOURS.panel : COLOURS.ink });
    }
  }

  /** `pose` faces the person along its z. */
  moveTo(pose: Pose): void {
    this.#pose = pose;
    // Babylon's plane is read from -z, and a right-handed scene shows it mirrored.
    putAt(this.#plane, compose(pose, yawPose(Math.PI)));
    this.#plane.scaling.x = -1;
    this.#plane.isVisible = true;
  }

  pointAlong(ray: Ray, meters: number): void {
    const up = Math.abs(ray.direction[1]) > 0.99 ? ([1, 0, 0] as const) : UP;
    putAt(this.#beam, poseFacing(pointAlong(ray, meters / 2), ray.direction, up));
    this.#beam.scaling.z = meters;
    this.#beam.isVisible = meters > 0;
  }

  /** Nothing if the ray misses the panel. */
  pick(ray: Ray): { meters: number; button: number | undefined } | undefined {
    const meters =
      this.#pose && reachToRectangle(ray, this.#pose, { left: -HALF.x, right: HALF.x, bottom: -HALF.y, top: HALF.y });
    if (!this.#pose || meters === undefined) return undefined;
    const [across, up] = transform(invert(this.#pose), pointAlong(ray, meters));
    const [px, py] = [(across + HALF.x) / METERS_A_PIXEL, (HALF.y - up) / METERS_A_PIXEL];
    const button = this.#buttons.findIndex((_, index) => holds(buttonBox(index), px, py));
    return { meters, button: button < 0 ? undefined : button };
  }

  dispose(): void {
    this.#texture.dispose();
    for (const mesh of [this.#plane, this.#beam]) mesh.dispose(false, true);
  }
}

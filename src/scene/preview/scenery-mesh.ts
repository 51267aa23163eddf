import { Constants } from '@babylonjs/core/Engines/constants.js';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import fragmentSource from '../../../shaders/room.fragment.glsl?raw';
import roomSource from '../../../shaders/room.vertex.glsl?raw';
import setBackSource from '../../../shaders/set-back.glsl?raw';
import type { Stage } from '../stage.ts';
import { bake } from './bake.ts';
import type { Scenery } from './scenery.ts';

const DOT_SHADE = 0.1;

/** Draws one scenery at a time, as a single mesh with its light baked in. */
export class SceneryMesh {
  readonly #stage: Stage;
  readonly #mesh: Mesh;
  readonly #material: ShaderMaterial;
  #baked: Scenery | undefined;

  constructor(stage: Stage) {
    const inputs = { attributes: ['position', 'lit', 'spot'], uniforms: ['viewProjection', 'cameraPosition'] };
    const material = new ShaderMaterial(
      'scenery',
      stage.scene,
      { vertexSource: setBackSource + roomSource, fragmentSource },
      inputs,
    );
    material.sideOrientation = Constants.MATERIAL_CounterClockWiseSideOrientation;
    this.#stage = stage;
    this.#material = material;
    this.#mesh = Object.assign(new Mesh('scenery', stage.scene), { material, isVisible: false });
  }

  /** Shows a scenery, or hides the mesh. Showing the last one again does not bake it again. */
  show(scenery: Scenery | undefined): void {
    this.#mesh.isVisible = scenery !== undefined;
    this.#stage.invalidate();
    if (!scenery || scenery === this.#baked) return;
    const { positions, colours, spots, indices } = bake(scenery);
    this.#mesh.setVerticesData('position', positions);
    this.#mesh.setVerticesData('lit', colours, false, 3);
    this.#mesh.setVerticesData('spot', spots, false, 2);
    this.#mesh.setIndices(indices);
    this.#material.setFloat('dotShade', scenery.isDotted ? DOT_SHADE : 0);
    this.#material.setFloat('setBackMeters', scenery.setBackMeters ?? 0);
    this.#baked = scenery;
  }
}

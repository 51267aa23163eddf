import { Constants } from '@babylonjs/core/Engines/constants.js';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import type { Scene } from '@babylonjs/core/scene.js';
import fragmentSource from '../../shaders/glyph.fragment.glsl?raw';
import vertexSource from '../../shaders/glyph.vertex.glsl?raw';
import { QUAD_ATTRIBUTES } from '../text/atlas/quad-format.ts';

/** The shaders that draw one kind of instanced quad. */
export interface QuadShaders {
  readonly vertexSource: string;
  /** Must write premultiplied colour. */
  readonly fragmentSource: string;
  /** Each instance's attributes and their sizes, in the order of its floats. */
  readonly attributes: Readonly<Record<string, number>>;
}

export const GLYPH_SHADERS: QuadShaders = { vertexSource, fragmentSource, attributes: QUAD_ATTRIBUTES };

const sampleShares = new WeakMap<Scene, number>();

/** Has all of a scene's text take at most this share of its usual samples for a pixel. Small text gets softer. */
export function setSampleShare(scene: Scene, share: number): void {
  sampleShares.set(scene, share);
}

/**
 * Makes a blended material for instanced quads. `placement` is the GLSL that takes a point of a quad to clip space,
 * with the names of its inputs.
 */
export function createQuadMaterial(
  name: string,
  scene: Scene,
  shaders: QuadShaders,
  placement: { source: string; uniforms: string[]; samplers?: string[] },
): ShaderMaterial {
  const material = new ShaderMaterial(
    name,
    scene,
    { vertexSource: placement.source + shaders.vertexSource, fragmentSource: shaders.fragmentSource },
    {
      attributes: ['corner', ...Object.keys(shaders.attributes)],
      // Named here, since a shader that is compiled before a value is first set would never receive it.
      uniforms: [...placement.uniforms, 'viewport', 'format', 'sampleShare'],
      samplers: [...(placement.samplers ?? []), 'fields', 'images'],
      needAlphaBlending: true,
    },
  );
  // Babylon's other modes add alphas together, which in AR would darken the camera's picture behind a shadow.
  material.alphaMode = Constants.ALPHA_PREMULTIPLIED_PORTERDUFF;
  material.sideOrientation = Constants.MATERIAL_CounterClockWiseSideOrientation;
  material.setVector4('effect', { x: 0, y: 0, z: 0, w: 0 });
  material.setVector3('light', { x: 1, y: 1, z: 1 });
  material.onBindObservable.add(() => {
    const engine = scene.getEngine();
    const widthPx = engine.getRenderWidth() * (engine.currentViewport?.width ?? 1);
    const heightPx = engine.getRenderHeight() * (engine.currentViewport?.height ?? 1);
    material.getEffect().setFloat2('viewport', widthPx, heightPx);
    material.getEffect().setFloat('sampleShare', sampleShares.get(scene) ?? 1);
  });
  return material;
}

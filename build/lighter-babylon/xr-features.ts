export const WebXRFeatureName = { LAYERS: 'xr-layers' };

/** Stands in for Babylon's own. The app asks the session for its features itself, and enables none of Babylon's. */
export class WebXRFeaturesManager {
  getEnabledFeature(): undefined {
    return undefined;
  }

  _extendXRSessionInitObject<Options>(options: Options): Options {
    return options;
  }
}

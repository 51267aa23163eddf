/** Whether the device is worked by a finger, so that focus in a text box brings up the on-screen keyboard. */
export const isTouchScreen = (): boolean => matchMedia('(pointer: coarse)').matches;

export const tapOrClick = (): string => (isTouchScreen() ? 'Tap' : 'Click');

import './photos.css';

export { SpotPicture } from './spot-picture.tsx';
export { TourStrip } from './tour-strip.tsx';

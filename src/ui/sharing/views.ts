import './sharing.css';

export { JoinSheet } from './join-sheet.tsx';
export { ShareSheet } from './share-sheet.tsx';
export { ShareStatus } from './share-status.tsx';

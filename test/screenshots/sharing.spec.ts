// Takes the picture of sharing in the docs: npm run screenshots
import { expect } from '@playwright/test';
import { share, statusOf, test } from '../drivers/household-in-browsers.ts';
import { saveSideBySide } from './side-by-side.ts';

test('sharing', async ({ home, browser }) => {
  const [ours, theirs] = [await home.phone({ deviceScaleFactor: 2 }), await home.phone({ deviceScaleFactor: 2 })];
  await ours.open();
  await ours.press('Not now');
  await ours.press(/^Rooms:/);
  await ours.press('Rename My room');
  await ours.page.getByLabel('Room name').fill('Kitchen');
  await ours.press('Close');
  await ours.addInPreview('- [x] Milk\n- [ ] Basil', 0.52, 0.37);
  const link = await share(ours);
  await ours.page.getByRole('img', { name: 'QR code of the link' }).scrollIntoViewIfNeeded();
  const linkSheet = await ours.page.screenshot();
  await ours.page.getByLabel('Your name').fill('Old phone');
  await ours.press('Close');

  await theirs.open(new URL(link).hash);
  await expect(theirs.button('Join')).toBeVisible();
  await theirs.picture();
  const offer = await theirs.page.screenshot();
  await theirs.press('Join');
  await ours.addInPreview('Back at six', 0.2, 0.25);
  await theirs.press('All notes');
  await theirs.sees('Back at six');
  await expect(statusOf(theirs)).toHaveText(/Old phone is here/);
  await expect(theirs.page.getByText('You have joined')).toBeHidden();
  await theirs.picture();
  await saveSideBySide(browser, 'sharing', [linkSheet, offer, await theirs.page.screenshot()]);
});

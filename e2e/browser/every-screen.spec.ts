import { adminsMonth, keyersMonth, reviewersMonth, supervisorsMonth } from './support/demo-month';
import { test as demoTest } from './support/demo-test';
import { emptyInstallation } from './support/empty-installation';
import type { Portal } from './support/portal';
import { expect, test } from './support/portal-test';
import { Tour } from './support/tour';

/** Whatever scrolls sideways, the page included. Only a text box is meant to. */
const sidewaysScrollers = ({ page }: Portal) =>
  page.evaluate(() =>
    [...document.querySelectorAll('html, body *:not(input, textarea, select)')]
      .filter((box) => box.scrollWidth > box.clientWidth + 1)
      .filter(
        (box) => box.tagName === 'HTML' || /auto|scroll/.test(getComputedStyle(box).overflowX),
      )
      .map((box) => `${box.localName}.${box.className} is ${box.scrollWidth} px wide`),
  );

const inspectionOf = (portal: Portal) =>
  new Tour(portal, async (screen) => {
    expect.soft(await portal.accessibilityViolations(), screen).toEqual([]);
    expect.soft(await sidewaysScrollers(portal), screen).toEqual([]);
  });

demoTest('every screen of the demo meets WCAG 2.2 AA and fits 1280 x 720', async ({ demo }) => {
  demoTest.slow();
  const tour = inspectionOf(demo);

  await keyersMonth(tour);
  await reviewersMonth(tour);
  await supervisorsMonth(tour);
  await adminsMonth(tour);
});

test('every empty screen meets WCAG 2.2 AA and fits 1280 x 720', async ({ signInAs }) => {
  await emptyInstallation(inspectionOf(await signInAs('keyer', 'supervisor', 'admin')));
});

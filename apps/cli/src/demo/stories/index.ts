import type { Story } from '../story';
import { cloud } from './cloud';
import { dataLinks } from './data-links';
import { electricity } from './electricity';
import { facilities } from './facilities';
import { fibreAndRacks } from './fibre-and-racks';
import { mobiles } from './mobiles';
import { radioSites } from './radio-sites';
import { satellite } from './satellite';
import { tenantPower } from './tenant-power';
import { voiceCalls } from './voice-calls';

export const STORIES: Story[] = [
  mobiles,
  dataLinks,
  cloud,
  electricity,
  facilities,
  radioSites,
  voiceCalls,
  tenantPower,
  fibreAndRacks,
  satellite,
];

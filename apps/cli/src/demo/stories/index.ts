import type { Story } from '../story';
import { cloud } from './cloud';
import { dataLinks } from './data-links';
import { electricity } from './electricity';
import { facilities } from './facilities';
import { mobiles } from './mobiles';

export const STORIES: Story[] = [mobiles, dataLinks, cloud, electricity, facilities];

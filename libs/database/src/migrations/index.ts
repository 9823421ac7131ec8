import { People1797700000001 } from './01-people';
import { Setup1797700000002 } from './02-setup';
import { Batches1797700000003 } from './03-batches';
import { Lines1797700000004 } from './04-lines';
import { Ledger1797700000005 } from './05-ledger';
import { AutomaticInputs1797700000006 } from './06-automatic-inputs';
import { Supervision1797700000007 } from './07-supervision';
import { MonthsAndInvoices1797700000008 } from './08-months-and-invoices';
import { GivenPasswords1797700000009 } from './09-given-passwords';
import { TemporalState1797700000010 } from './10-temporal-state';
import { PlainIdentifiers1797700000011 } from './11-plain-identifiers';
import { AgreedPrices1797700000012 } from './12-agreed-prices';
import { LooseIdentifiers1797700000013 } from './13-loose-identifiers';
import { MeterRevisions1797700000014 } from './14-meter-revisions';
import { Disputes1797700000015 } from './15-disputes';
import { ContractRates1797700000016 } from './16-contract-rates';
import { Accruals1797700000017 } from './17-accruals';
import { DisputeFollowUps1797700000018 } from './18-dispute-follow-ups';
import { Sections1797700000019 } from './19-sections';
import { BoardIndexes1797700000020 } from './20-board-indexes';
import { BlockStatistics1797700000021 } from './21-block-statistics';
import { Sending1797700000022 } from './22-sending';
import { ExportLayouts1797700000023 } from './23-export-layouts';
import { Letterheads1797700000025 } from './25-letterheads';

/** TypeORM orders migrations by the number that ends each name, and records them by name. */
export const migrations = [
  People1797700000001,
  Setup1797700000002,
  Batches1797700000003,
  Lines1797700000004,
  Ledger1797700000005,
  AutomaticInputs1797700000006,
  Supervision1797700000007,
  MonthsAndInvoices1797700000008,
  GivenPasswords1797700000009,
  TemporalState1797700000010,
  PlainIdentifiers1797700000011,
  AgreedPrices1797700000012,
  LooseIdentifiers1797700000013,
  MeterRevisions1797700000014,
  Disputes1797700000015,
  ContractRates1797700000016,
  Accruals1797700000017,
  DisputeFollowUps1797700000018,
  Sections1797700000019,
  BoardIndexes1797700000020,
  BlockStatistics1797700000021,
  Sending1797700000022,
  ExportLayouts1797700000023,
  Letterheads1797700000025,
];

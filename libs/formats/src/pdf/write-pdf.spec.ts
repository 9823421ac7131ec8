import { buffer } from 'node:stream/consumers';
import type { Printout } from './printout';
import { directionOf, runsOf } from './runs';
import { writePdf } from './write-pdf';

const printoutOf = (blocks: Printout['blocks']): Printout => ({
  name: 'test',
  issuer: 'Us',
  title: 'Test',
  footer: '',
  madeAt: new Date(0),
  blocks,
});

const NAMES = [
  ['Te Whānau Māori, Nguyễn Thị Hường, Αθηναϊκή, Сбербанк', 'NotoSans-Regular'],
  ['北京电信 臺灣鐵路 株式会社さくらネット', 'NotoSansHans'],
  ['서울교통공사', 'NotoSansKR'],
  ['บริษัท น้ำดื่มไทย จำกัด', 'NotoSansThai'],
  ['हिन्दुस्तान प्राइवेट लिमिटेड', 'NotoSansDevanagari'],
  ['বাংলাদেশ রেলওয়ে কর্তৃপক্ষ', 'NotoSansBengali'],
  ['ਪੰਜਾਬ ਸਿੰਘ ਟ੍ਰਾਂਸਪੋਰਟ', 'NotoSansGurmukhi'],
  ['ગુજરાત ટ્રાન્સપોર્ટ', 'NotoSansGujarati'],
  ['ଓଡ଼ିଶା ପରିବହନ', 'NotoSansOriya'],
  ['தமிழ்நாடு போக்குவரத்து', 'NotoSansTamil'],
  ['ఆంధ్రప్రదేశ్ శ్రీ రవాణా', 'NotoSansTelugu'],
  ['ಕರ್ನಾಟಕ ರಾಜ್ಯ ಸಾರಿಗೆ', 'NotoSansKannada'],
  ['കേരള ട്രാൻസ്പോർട്ട്', 'NotoSansMalayalam'],
  ['ශ්‍රී ලංකා දුම්රිය', 'NotoSansSinhala'],
  ['شركة الاتصالات (مصر) ١٢٣ مُحَمَّد', 'NotoSansArabic'],
  ['חברת החשמל (2026) בע״מ', 'DejaVuSans'],
] as const;

it.each(NAMES)('prints %s in %s', async (name, font) => {
  const pdf = await buffer(writePdf(printoutOf([{ note: name }])));

  expect(pdf.toString('latin1')).toContain(`+${font}`);
});

it('puts right-to-left words in order, with their numbers and brackets the right way round', () => {
  const fromLeft = (line: string) => runsOf(line, directionOf(line)).map(({ text }) => text);

  expect(fromLeft('חברת החשמל (2026)')).toEqual(['(', '2026', ') ', 'החשמל', ' ', 'חברת']);
  expect(fromLeft('For شركة مصر Ltd')).toEqual(['For ', 'مصر', ' ', 'شركة', ' Ltd']);
});

it('gives its first pages before it has read the last rows', async () => {
  let read = 0;
  function* rows() {
    while (read < 5000) yield [`Row ${read++}`];
  }
  const table = { columns: [{ heading: 'Row', width: 1 }], rows: rows() };

  for await (const bytes of writePdf(printoutOf([table]))) if (bytes.includes('/Type /Page')) break;

  expect(read).toBeGreaterThan(30);
  expect(read).toBeLessThan(50);
});

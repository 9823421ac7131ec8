export { type MailOptions, MayHaveGone, refusalOfLetter, sendMail } from './send-mail';

// Secrets that their own form gives away, with no name nearby.
import { type TextRule } from './rule.js';
import { joinPattern } from './spans.js';

interface TokenForm {
  readonly title: string;
  /** What the issuer puts first, separated by spaces. */
  readonly prefixes: string;
  readonly rest: RegExp;
  /** An example of the rest. It stands apart from a prefix, so that no scanner takes it for real. */
  readonly example?: string;
}

const EXAMPLE = 'Ab1Cd2Ef3Gh4Ij5Kl6Mn7Op8Qr9St0UvWxYz';
const HEX_EXAMPLE = '0123456789abcdef'.repeat(2);
/** Unlike a name in snake case, it has a digit or a capital. */
const RANDOM = /(?=[a-z_-]{0,40}[A-Z\d])[\w-]{24,}/;

const TOKENS: readonly TokenForm[] = [
  {
    title: 'a JSON Web Token',
    prefixes: 'eyJ',
    rest: /[\w-]{8,}(?:(?:\.[\w-]*){2,4}|\.eyJ[\w-]*$)/,
    example: 'hbGciOiJub25lIn0.e30.c2ln',
  },
  {
    title: 'a bcrypt hash',
    prefixes: '$2a$ $2b$ $2x$ $2y$',
    rest: /\d\d\$[a-zA-Z\d./]{22,}/,
    example: `12$${EXAMPLE}`,
  },
  {
    title: 'an argon2 hash',
    prefixes: '$argon2i$ $argon2d$ $argon2id$',
    rest: /(?:[\w=,]{1,60}\$){1,2}[\w+/]{8,}\$[\w+/]*=*/,
    example: `v=19$m=65536,t=3,p=4$c2FsdHNhbHQ$${EXAMPLE}`,
  },
  { title: 'AWS', prefixes: 'AKIA ASIA', rest: /[A-Z\d]{16}\b/, example: 'ABCDEFGHIJKLMNOP' },
  {
    title: 'AWS Bedrock',
    prefixes: 'ABSK bedrock-api-key-',
    rest: /[a-zA-Z\d+/]{60,}=*/,
    example: EXAMPLE.repeat(3),
  },
  { title: 'Databricks', prefixes: 'dapi', rest: /[a-f\d]{32,}(?:-\d)?/, example: HEX_EXAMPLE },
  { title: 'DigitalOcean', prefixes: 'dop_v1_ doo_v1_ dor_v1_', rest: /[a-zA-Z\d]{32,}/ },
  { title: 'Docker', prefixes: 'dckr_pat_ dckr_oat_', rest: /[\w-]{20,}/ },
  {
    title: 'GitHub',
    prefixes: 'ghp_ gho_ ghu_ ghs_ ghr_ github_pat_',
    rest: /\w{20,}(?:\.[\w-]+){0,2}/,
  },
  {
    title: 'GitLab',
    prefixes:
      'glpat- gloas- gldt- glrt- glrtr- glcbt- glptt- glft- glimt- glagent- glsoat- glffct- glwt-',
    rest: /[\w-]{20,}(?:\.\w+){0,2}/,
  },
  { title: 'Google', prefixes: 'AIza AQ. ya29. GOCSPX-', rest: /(?:\w\.)?[\w-]{20,}/ },
  { title: 'Grafana', prefixes: 'glc_ glsa_ eyJrIjoi', rest: /[a-zA-Z\d+/]{32}[\w+/]*=*/ },
  { title: 'Groq', prefixes: 'gsk_', rest: /[a-zA-Z\d]{32,}/ },
  { title: 'Hugging Face', prefixes: 'hf_', rest: /[a-zA-Z\d]{30,}/ },
  { title: 'Linear', prefixes: 'lin_api_', rest: /[a-zA-Z\d]{32,}/ },
  {
    title: 'Notion',
    prefixes: 'ntn_ secret_',
    rest: /[a-zA-Z\d]{40,}/,
    example: EXAMPLE.repeat(2),
  },
  { title: 'npm', prefixes: 'npm_', rest: /[a-zA-Z\d]{30,}/ },
  // A name such as `sk-learn-pipeline-tutorial` has no digit and no capital.
  {
    title: 'OpenAI and Anthropic',
    prefixes: 'sk-',
    rest: /(?=[\w-]{0,40}(?:[A-Z\d][a-zA-Z\d]{7}|[a-z]{20}))[\w-]{20,}/,
  },
  { title: 'PyPI', prefixes: 'pypi-AgE', rest: /[\w-]{30,}/ },
  // Stripe's refund ids start with `re_` too, and have no second underscore.
  {
    title: 'Resend',
    prefixes: 're_',
    rest: /(?=[a-z_\d]{0,32}[A-Z])[a-zA-Z\d]{8}_[a-zA-Z\d]{20,}/,
    example: `Ab1Cd2Ef_${EXAMPLE}`,
  },
  {
    title: 'SendGrid',
    prefixes: 'SG.',
    rest: /[\w-]{16,}\.[\w-]{16,}/,
    example: `${EXAMPLE}.${EXAMPLE}`,
  },
  { title: 'Sentry', prefixes: 'sntrys_ sntryu_', rest: /[\w+/=]{32,}/ },
  { title: 'Shopify', prefixes: 'shpat_ shpca_ shppa_ shpss_', rest: /[a-zA-Z\d]{32,}/ },
  {
    title: 'Slack',
    prefixes: 'xoxb- xoxp- xoxa- xoxr- xoxs- xoxe- xoxe.xoxb- xoxe.xoxp- xapp- xwfp-',
    rest: /[\w-]{10,}/,
  },
  {
    title: 'Stripe',
    prefixes: 'sk_live_ sk_test_ rk_live_ rk_test_ sk_org_ sk_org_live_ sk_org_test_ whsec_',
    rest: /[a-zA-Z\d+/]{10,}=*/,
  },
  { title: 'Supabase', prefixes: 'sbp_ sb_secret_', rest: RANDOM },
  { title: 'Vault', prefixes: 'hvs. hvb. hvr.', rest: /[\w-]{20,}/ },
  { title: 'Vercel', prefixes: 'vcp_ vci_ vca_ vcr_ vck_', rest: RANDOM },
  { title: 'xAI', prefixes: 'xai-', rest: /\w{32,}/ },
];

/** URLs whose path is the credential. The prefix stays, so that the log says where it went. */
const WEBHOOKS: readonly TokenForm[] = [
  {
    title: 'a Slack webhook or response URL',
    prefixes: 'services workflows triggers actions commands app'.replace(
      /\w+/g,
      'hooks.slack.com/$&/',
    ),
    rest: /[\w/-]{16,}/,
  },
  {
    title: 'a Discord webhook or interaction',
    prefixes: 'webhooks interactions'.replace(/\w+/g, (path) =>
      ['discord.com/api', 'discordapp.com/api', 'discord.com/api/v9', 'discord.com/api/v10']
        .map((api) => `${api}/${path}/`)
        .join(' '),
    ),
    rest: /\d+\/[\w-]{16,}/,
    example: `1/${EXAMPLE}`,
  },
  {
    title: 'a Telegram bot',
    prefixes: 'api.telegram.org/bot api.telegram.org/file/bot',
    rest: /\d+:[\w-]{16,}/,
    example: `1:${EXAMPLE}`,
  },
];

// V8 keeps a frame for each round of `x{20,}`, and none for `x*`.
const withoutOpenCounts = (source: string): string =>
  source.replace(/(\[[^\]]+]|\\w)\{(\d+),}/g, '$1{$2}$1*');

function ruleFor({ title, prefixes, rest, example = EXAMPLE }: TokenForm, keepsPrefix: boolean) {
  const prefix = `(?:${prefixes.replace(/[.$]/g, '\\$&').replaceAll(' ', '|')})`;
  const secret = withoutOpenCounts(rest.source);
  const source = keepsPrefix ? `${prefix}(${secret})` : `(?<![\\w-])(${prefix}${secret})`;
  const exampleFor = (each: string) =>
    keepsPrefix ? `${each}«${example}»` : `«${each}${example}»`;
  return { title, example: prefixes.replace(/\S+/g, exampleFor), pattern: new RegExp(source, 'g') };
}

const PEM_START = /-----BEGIN [A-Z\d ]{0,30}PRIVATE KEY(?: BLOCK)?-----/;
/** One that is cut off ends with its JSON string, before the frames of a stack, or with the text. */
const PEM_BODY = /([^]*?)(?=-----END |"|\n {4}at |$)/;

export const TOKEN_FORMS: readonly TextRule[] = [
  {
    title: 'a private key in PEM',
    example: ['-----BEGIN', 'PRIVATE KEY-----«\nTUlJ\n»-----END', 'PRIVATE KEY-----'].join(' '),
    pattern: joinPattern('g', PEM_START, PEM_BODY),
  },
  {
    title: 'the bytes of a long data URL',
    example: `data:image/png;base64,«${EXAMPLE.repeat(8)}»`,
    pattern: /\bdata:[\w/+.;=-]{0,100};base64,([\w+/=%-]{200}[\w+/=%-]*)/g,
  },
  ...TOKENS.map((form) => ruleFor(form, false)),
  ...WEBHOOKS.map((form) => ruleFor(form, true)),
];

const PREFIXES = [...TOKENS, ...WEBHOOKS].flatMap(({ prefixes }) => prefixes.split(' '));
export const TOKEN_HINTS = ['private key', ';base64,', ...PREFIXES];

// A database like a reference manager's export, the same on every run.
const words = (list) => list.split(/\s+/);
const WORDS =
  words(`analysis of the coastal sediment model under rapid change in {Bayesian} networks for sparse data and
  a study on thermal limits with evidence from long-term field trials across {Europe} growth structure dynamics`);
const RARE = words(String.raw`$\alpha$-helix \emph{in~vivo} 1990--2020 na\"{\i}ve 40\% {DNA} R\&D café`);
const FAMILY = words(
  String.raw`Okafor Lindqvist M{\"u}ller Tanaka Novák Garc{\'\i}a Chen Smith van~Dijk O'Neill Haddad Rossi`,
);
const GIVEN = words(String.raw`Ada Bo Chidi D.~E. {\'E}lodie Farid Greta Hiro Ines J. Kim Luis`);

export function generate(count) {
  let state = 1;
  const random = (below) => (state = (state * 48271) % 2147483647) % below;
  const pick = (list) => list[random(list.length)];
  const several = (length, make, separator) => Array.from({ length }, make).join(separator);
  const prose = (length) => several(length, () => pick(random(40) === 0 ? RARE : WORDS), " ");
  const entry = (_, index) => `@article{reference-number-${index},
  author = {${several(1 + random(5), () => `${pick(FAMILY)}, ${pick(GIVEN)}`, " and ")}},
  title = {${prose(6 + random(8))}},
  journal = {Journal of ${pick(WORDS)}},
  year = {${1970 + random(55)}},
  month = ${pick(words("jan feb mar apr may jun jul aug sep oct nov dec"))},
  volume = {${1 + random(90)}},
  pages = {${100 + random(100)}--${200 + random(100)}},
  doi = {10.5555/${random(1e9)}},
  abstract = {${prose(120 + random(80))}},
}
`;
  return several(count, entry, "\n");
}

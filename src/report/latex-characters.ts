/** How characters are written for LaTeX, and which of them pdfLaTeX cannot set. */

const GREEK =
  'α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta ϑ vartheta ι iota κ kappa λ lambda ' +
  'μ mu µ mu ν nu ξ xi π pi ρ rho σ sigma ς varsigma τ tau υ upsilon φ varphi ϕ phi χ chi ψ psi ω omega Γ Gamma ' +
  'Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Υ Upsilon Φ Phi Ψ Psi Ω Omega';
/** These have no command, since they look like Latin letters. */
const GREEK_AS_LATIN = 'Α A Β B Ε E Ζ Z Η H Ι I Κ K Μ M Ν N Ο O Ρ P Τ T Χ X ο o';
const SYMBOLS =
  '± pm ÷ div × times · cdot ≤ leq ≥ geq ≠ neq ≈ approx ∞ infty √ surd ∑ Sigma ∆ Delta ∈ in → rightarrow ' +
  '← leftarrow ↔ leftrightarrow ↑ uparrow ↓ downarrow ★ star ∗ ast ℓ ell';

function commands(pairs: string, write: (name: string) => string): Record<string, string> {
  return Object.fromEntries([...pairs.matchAll(/(\S) (\w+)/g)].map(([, character, name]) => [character, write(name)]));
}

function scripts(digits: string, mark: string): Record<string, string> {
  return Object.fromEntries([...digits].map((character, digit) => [character, `$${mark}${digit}$`]));
}

export const COMMANDS: Readonly<Record<string, string>> = {
  ...Object.fromEntries([...'&%$#_{}'].map((character) => [character, `\\${character}`])),
  ...commands(`${GREEK} ${SYMBOLS}`, (name) => `$\\${name}$`),
  ...commands(GREEK_AS_LATIN, (letter) => letter),
  ...scripts('⁰¹²³⁴⁵⁶⁷⁸⁹', '^'),
  ...scripts('₀₁₂₃₄₅₆₇₈₉', '_'),
  // At the start of a line, the `\\` before them would take these as its own.
  '[': '{[}',
  '*': '{*}',
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '`': '\\textasciigrave{}',
  '†': '$^\\dagger$',
  '‡': '$^\\ddagger$',
  '–': '\\textendash{}',
  '−': '$-$',
  '\uFFFD': '?',
};

/** Latin-1, Latin Extended-A and common punctuation, less the letters that LaTeX's default font encoding lacks. */
const SET_BY_PDFLATEX = /(?![«»ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ])[\n -~\u00A0-\u017FȘșȚț‘’“”—…•‰€™]/u;

/** The distinct characters of a LaTeX text that stop pdfLaTeX. */
export function beyondPdfLatex(latex: string): string[] {
  return [...new Set(latex)].filter((character) => !SET_BY_PDFLATEX.test(character));
}

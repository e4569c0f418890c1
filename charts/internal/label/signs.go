package label

var latexText = map[rune]string{
	'\\': `\textbackslash{}`, '~': `\textasciitilde{}`, '^': `\textasciicircum{}`, '"': `\texttt{"}`,
	'–': `\textendash{}`, '—': `\textemdash{}`, '‐': "-", '‑': `\mbox{-}`, '…': `\dots{}`, '\u00a0': "~", '\u2009': `\,`, '\u202f': `\,`,
	'‘': "{`}", '’': "'", '“': "{``}", '”': "''", 'Ḡ': `\={G}`,
	// These Greek letters look like Latin ones.
	'Α': "A", 'Β': "B", 'Ε': "E", 'Ζ': "Z", 'Η': "H", 'Ι': "I", 'Κ': "K", 'Μ': "M", 'Ν': "N", 'Ο': "O", 'Ρ': "P", 'Τ': "T", 'Χ': "X",
}

// latexAccents are for the marks that go over the character before them, as in x̄.
var latexAccents = map[rune]string{
	'\u0300': `\grave`, '\u0301': `\acute`, '\u0302': `\hat`, '\u0303': `\tilde`, '\u0304': `\bar`, '\u0305': `\overline`,
	'\u0306': `\breve`, '\u0307': `\dot`, '\u0308': `\ddot`, '\u030c': `\check`, '\u20d7': `\vec`,
}

var latexMath = map[rune]string{
	// Arithmetic
	'−': "-", '±': `\pm`, '∓': `\mp`, '×': `\times`, '÷': `\div`, '·': `\cdot`, '⋅': `\cdot`, '∗': `\ast`, '∘': `\circ`, '∕': "/", '⁄': "/",
	'√': `\surd`, '∑': `\sum`, '∏': `\prod`, '∫': `\int`, '∂': `\partial`, '∇': `\nabla`, '∆': `\Delta`, '∞': `\infty`,
	'°': `^\circ`, '′': "'", '″': "''", '½': `\frac12`, '⅓': `\frac13`, '⅔': `\frac23`, '¼': `\frac14`, '¾': `\frac34`,
	// Relations
	'<': "<", '>': ">", '≤': `\leq`, '≥': `\geq`, '≠': `\neq`, '≪': `\ll`, '≫': `\gg`, '≮': `\not<`, '≯': `\not>`, '≰': `\not\leq`, '≱': `\not\geq`,
	'≈': `\approx`, '≉': `\not\approx`, '∼': `\sim`, '≁': `\not\sim`, '≃': `\simeq`, '≅': `\cong`, '≇': `\not\cong`, '≡': `\equiv`, '≢': `\not\equiv`, '≍': `\asymp`, '∝': `\propto`,
	'≺': `\prec`, '≻': `\succ`, '⪯': `\preceq`, '⪰': `\succeq`, '≔': ":=", '∣': `\mid`, '∥': `\parallel`,
	// Sets and graphs
	'∈': `\in`, '∉': `\notin`, '∋': `\ni`, '∌': `\not\ni`, '∅': `\emptyset`, '∖': `\setminus`,
	'⊂': `\subset`, '⊃': `\supset`, '⊆': `\subseteq`, '⊇': `\supseteq`, '⊄': `\not\subset`, '⊅': `\not\supset`, '⊈': `\not\subseteq`, '⊉': `\not\supseteq`,
	'∪': `\cup`, '∩': `\cap`, '⋃': `\bigcup`, '⋂': `\bigcap`, '⊎': `\uplus`, '⊔': `\sqcup`, '⊓': `\sqcap`, '⊑': `\sqsubseteq`, '⊒': `\sqsupseteq`,
	'⊕': `\oplus`, '⊖': `\ominus`, '⊗': `\otimes`, '⊙': `\odot`, '⋈': `\bowtie`, '≀': `\wr`, '∐': `\coprod`, '△': `\triangle`, '▽': `\bigtriangledown`, 'ℓ': `\ell`, 'ℵ': `\aleph`, '℘': `\wp`,
	// Logic
	'∃': `\exists`, '∀': `\forall`, '∧': `\wedge`, '∨': `\vee`, '⋀': `\bigwedge`, '⋁': `\bigvee`, '¬': `\neg`,
	'⊤': `\top`, '⊥': `\bot`, '⊢': `\vdash`, '⊣': `\dashv`, '⊨': `\models`, '⊬': `\not\vdash`, '⊭': `\not\models`, '⋄': `\diamond`, '○': `\bigcirc`,
	// Arrows
	'→': `\rightarrow`, '←': `\leftarrow`, '↔': `\leftrightarrow`, '↑': `\uparrow`, '↓': `\downarrow`, '↦': `\mapsto`, '↪': `\hookrightarrow`, '↗': `\nearrow`, '↘': `\searrow`,
	'⇒': `\Rightarrow`, '⇐': `\Leftarrow`, '⇔': `\Leftrightarrow`, '⟶': `\longrightarrow`, '⟵': `\longleftarrow`,
	'⟹': `\Longrightarrow`, '⟸': `\Longleftarrow`, '⟺': `\Longleftrightarrow`,
	// Brackets and marks
	'⟨': `\langle`, '⟩': `\rangle`, '⌊': `\lfloor`, '⌋': `\rfloor`, '⌈': `\lceil`, '⌉': `\rceil`, '⟦': `[\![`, '⟧': `]\!]`, '|': "|", '‖': `\|`,
	'$': `\$`, '†': `\dagger`, '‡': `\ddagger`, '§': `\mathsection`, '•': `\bullet`, '∙': `\bullet`, '⋆': `\star`, '⋯': `\cdots`,
	// Greek
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ϵ': `\epsilon`, 'ζ': `\zeta`, 'η': `\eta`,
	'θ': `\theta`, 'ϑ': `\vartheta`, 'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'µ': `\mu`, 'ν': `\nu`, 'ξ': `\xi`, 'ο': "o",
	'π': `\pi`, 'ϖ': `\varpi`, 'ρ': `\rho`, 'ϱ': `\varrho`, 'σ': `\sigma`, 'ς': `\varsigma`, 'τ': `\tau`, 'υ': `\upsilon`, 'φ': `\varphi`, 'ϕ': `\phi`,
	'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`, 'Γ': `\Gamma`, 'Δ': `\Delta`, 'Θ': `\Theta`, 'Λ': `\Lambda`, 'Ξ': `\Xi`, 'Π': `\Pi`,
	'Σ': `\Sigma`, 'Υ': `\Upsilon`, 'Φ': `\Phi`, 'Ψ': `\Psi`, 'Ω': `\Omega`, '\u2126': `\Omega`,
}

// amsSigns gives the font and the code of signs that LaTeX has only through amssymb.
// They are taken from that package's fonts, so that a document need not load it.
var amsSigns = map[rune]string{
	'ℂ': "msb 67", '𝔼': "msb 69", '𝔽': "msb 70", 'ℕ': "msb 78", 'ℙ': "msb 80", 'ℚ': "msb 81", 'ℝ': "msb 82", 'ℤ': "msb 90",
	'∄': "msb 64", '⊊': "msb 40", '⊋': "msb 41", '∤': "msb 45", '↛': "msb 57", '⇏': "msb 59",
	'⊠': "msa 2", '□': "msa 3", '■': "msa 4", '∎': "msa 4", '◊': "msa 6", '◇': "msa 6", '⇝': "msa 32", '∴': "msa 41", '∵': "msa 42", '≜': "msa 44",
	'≲': "msa 46", '≳': "msa 38", '⩽': "msa 54", '⩾': "msa 62", '≼': "msa 52", '≽': "msa 60", '✓': "msa 88", '⊻': "msa 89", '∁': "msa 123",
	'⊞': "msa 1", '⊳': "msa 66", '⊲': "msa 67", '⊵': "msa 68", '⊴': "msa 69", '★': "msa 70",
}

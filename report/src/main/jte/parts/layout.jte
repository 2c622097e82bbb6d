@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
@param String title
@param String section
@param String root = ""
@param gg.jte.Content body
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'self' file:; style-src 'self' file: 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${Plain.line(title)} · typequake</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${root}assets/report.css">
<script src="${root}assets/prism.js" data-manual defer></script>
<script src="${root}assets/report.js"></script>
</head>
<body>
<a class="skip" href="#main">Skip to the content</a>
<header>
<a class="brand" href="${root}index.html"><svg viewBox="0 0 32 20" width="32" height="20" aria-hidden="true"><path d="M1 11h6l3-6 4 13 4-16 4 12 2-3h7"/></svg>typequake</a>
<nav aria-label="Report">
@for(String name : site.sections())
<a href="${root}${name.equals("Overview") ? "index" : name.toLowerCase(java.util.Locale.ROOT)}.html" aria-current="${name.equals(section) ? "page" : null}">${name}</a>
@endfor
@for(var question : site.questions.entrySet())
<a href="${root}${question.getKey()}" aria-current="${question.getValue().name.equals(section) ? "page" : null}">${Plain.line(question.getValue().name)}</a>
@endfor
</nav>
<button id="theme" type="button" aria-label="Switch between light and dark" title="Light or dark"><svg viewBox="0 0 20 20" width="18" height="18" aria-hidden="true"><circle cx="10" cy="10" r="8"/><path d="M10 2a8 8 0 0 1 0 16z"/></svg></button>
</header>
<main id="main">
@if(!site.run.finished())
<p class="caution">This run was interrupted. Packages that it did not reach are not counted anywhere in this report.</p>
@endif
${body}
</main>
<footer>Run ${site.run.id()} · ${site.run.startedAt()} UTC · TypeScript ${site.run.compiler()} · typequake ${site.run.toolVersion()}</footer>
</body>
</html>

@import gg.jte.Content
@import typequake.queries.text.*
@param String title
@param String root
@param String home
@param Content nav
@param Content body
@param Content footer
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
<a class="brand" href="${home}"><svg viewBox="0 0 32 20" width="32" height="20" aria-hidden="true"><path d="M1 11h6l3-6 4 13 4-16 4 12 2-3h7"/></svg>typequake</a>
<nav aria-label="Report">
${nav}
</nav>
<button id="theme" type="button" aria-label="Switch between light and dark" title="Light or dark"><svg viewBox="0 0 20 20" width="18" height="18" aria-hidden="true"><circle cx="10" cy="10" r="8"/><path d="M10 2a8 8 0 0 1 0 16z"/></svg></button>
</header>
<main id="main">
${body}
</main>
<footer>${footer}</footer>
</body>
</html>

@import typequake.queries.StoredRelease
@import typequake.report.site.*
@import typequake.queries.text.*
@import typequake.model.ApiChange
@import java.util.List
@param Site site
@param StoredRelease release
@param String id
@param String title
@param List<StoredRelease.Item> rows
<section id="${id}">
<h2>${title}</h2>
@for(var row : rows)
!{var change = row.change(); boolean isSafe = change.effect() == ApiChange.Effect.SAFE; var trials = site.cards.of(release.earlier().key(), change.id());}
<details class="card" id="${change.id()}" open="${!isSafe && row == rows.get(0)}" data-row>
<summary class="head"><span class="badge ${isSafe ? "calm" : change.effect() == ApiChange.Effect.BROKEN ? "broken" : "warning"}">${row.badge()}</span> <code class="symbol">${Plain.line(change.name())}</code>
<small class="quoted">@template.parts.prose(text = change.summary())@if(!row.aside(release).isEmpty()) · ${row.aside(release)}@endif@if(change.rank() != null) · ${row.evidence()}@endif</small></summary>
<div class="detail">
<div class="sides">
@if(row.readsTheSame())
@template.parts.declared(version = "In both releases", declared = change.after())
@else
@template.parts.declared(version = release.earlier().version(), declared = change.before())
@template.parts.declared(version = release.nextVersion(), declared = change.after())
@endif
</div>
@if(change.related() != null)<h3>What differs behind it</h3><pre class="witness" tabindex="0"><code>${Plain.block(change.related())}</code></pre>
@elseif(row.readsTheSame())<p class="hint">The change lies in something that this refers to, or past what is shown.</p>@endif
@if(change.hint() != null)<p class="quoted">To migrate: @template.parts.prose(text = change.hint())</p>@endif
@if(row.proof() != null)
<h3>Code that it breaks</h3><pre class="witness" tabindex="0"><code>${Plain.block(row.proof()).strip()}</code></pre>
@endif
@if(trials.isEmpty() && row.error() != null)<pre class="words">${Plain.block(row.error())}</pre>@endif
@template.parts.trials(trials = trials, titles = List.of("Before: ", "After: "), texts = List.of("", row.error() == null ? "" : row.error()), command = site.reproCommand(change.id()))
@if(!row.hits().isEmpty())
<details class="related"><summary>It breaks code that people wrote</summary><ul>
@for(var hit : row.hits())
<li class="quoted"><a href="${site.cards.link(hit.packageKey(), hit.changeId())}">${Plain.line(hit.packageName())}</a> <small>${Plain.line(hit.file())}:${hit.line()}</small></li>
@endfor
</ul></details>
@endif
</div>
</details>
@endfor
</section>

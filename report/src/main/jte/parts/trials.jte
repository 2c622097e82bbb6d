@import typequake.report.ReplayScript
@import typequake.report.site.*
@import typequake.queries.text.*
@param java.util.List<ReplayScript.Trial> trials
@param java.util.List<String> titles = java.util.List.of("", "")
@param java.util.List<String> texts
@param String command
@if(!trials.isEmpty())
<div class="sides">
@for(int i = 0; i < trials.size(); i++)
<div><h3 class="quoted">${titles.get(i)}${Plain.line(trials.get(i).world().label())}</h3>
<p class="outcome quoted"><code>tsc</code> ${Plain.line(trials.get(i).outcome())}.</p>
@if(!texts.get(i).isEmpty())<pre class="words">${Plain.block(texts.get(i))}</pre>@endif
<p class="hint options quoted">Options: ${Cards.options(trials.get(i))}</p></div>
@endfor
</div>
<details class="replay"><summary>Replay it with npm and tsc</summary>
@template.parts.replay(script = ReplayScript.of(trials))
<p class="hint">Or, with this report's database:</p>
<pre class="words command copyable">${command}</pre>
</details>
@endif

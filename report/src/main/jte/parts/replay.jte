@param String script
<pre class="words script copyable" tabindex="0">${script}</pre>

import { expect, test } from 'vitest';
import { componentScripts } from '../../src/syntax/component-scripts';
import { caller, config, outcome } from '../project/support';

const scriptsOf = (path, text) =>
  componentScripts(path, text).spans.map(({ start, end }) => text.slice(start, end));
const around = (markup) => `${markup}\n<script>own</script>\n${markup}<!-- end -->`;

test.each([
  '<template><input placeholder="<!--"></template>',
  '<template><p title="<script>">a</p></template>',
  `<template>{{ '<!--' }} {{ a <b }} {{ '<script>' }}</template>`,
  '<template><template v-if="a > b"><br></template><script>page</script></template>',
  '<template><Script>other</Script><textarea/></template>',
  '<template><textarea><script></textarea></template>',
  '<template lang="pug">p <!-- a\np {{ b</template>',
  '<docs>\n<script>example</script> <!-- </docs>',
  '<style>a::before { content: "<!--" }</style>',
  '<!-- <script>old</script> -->',
  '<script src="./a.ts" />',
  '<script-notes>text</script-notes>',
])('a Vue component has its own script beside %s', (markup) => {
  expect(scriptsOf('a.vue', around(markup))).toEqual(['own']);
});

test.each([
  '<svelte:head><script>page</script></svelte:head>',
  '<div><script type="module">page</script></div>',
  `{@html '<script>page</script>'}`,
  '{@html `<script>${JSON.stringify({ a: `}` })}</script>`}',
  `{#if a <b}<p>it's {'<!--'}{:else}b{/if}`,
  `<A on:click={() => (text = '<script>')} title="{'"'}" />`,
  `<p>{text.replace(/'}/g, '<!--')}</p>`,
  '<p>unclosed<img src=a>',
  '<style>a { content: "<script>" }</style>',
  '<script type="application/ld+json">{}</script>',
])('a Svelte component has its own script beside %s', (markup) => {
  expect(scriptsOf('a.svelte', around(markup))).toEqual(['own']);
});

test.each([
  ['a.vue', `<script setup generic="T extends A<{ lang='js' }>" lang=tsx>'<!--'</script >`, '.tsx'],
  ['a.svelte', `<script generics="T extends { a: 1 }" lang='ts'>'<!--'</script>`, '.ts'],
  ['a.vue', `<script data-lang="ts">'<!--'</script>`, '.js'],
])('the language of %s is read from %s', (path, text, extension) => {
  expect(componentScripts(path, text)).toMatchObject({
    extension,
    text: expect.stringMatching(/^ +'<!--' +$/),
  });
});

test('a comment hides a use in a template, and an attribute that looks like one does not', () => {
  const template = '<template><input placeholder="<!--">{{ new Config() }}<!-- new  Config() --></template>';
  expect(
    outcome({ 'config.ts': config, 'C.vue': `${template}<script>${caller('./config')}</script>` }),
  ).toMatchObject({
    callers: ['C.vue'],
    others: ['template-construction C.vue: new Config'],
  });
});

import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';

// No browser lists what its recogniser knows. Chrome's and Safari's both know nearly all of these.
const COMMON =
  `ar-EG ar-SA bg-BG bn-IN ca-ES cs-CZ da-DK de-DE el-GR en-AU en-GB en-IN en-US es-ES es-MX fa-IR fi-FI fil-PH fr-CA
  fr-FR he-IL hi-IN hr-HR hu-HU id-ID it-IT ja-JP ko-KR ms-MY nb-NO nl-NL pl-PL pt-BR pt-PT ro-RO ru-RU sk-SK sv-SE
  sw-KE ta-IN th-TH tr-TR uk-UA ur-PK vi-VN zh-CN zh-HK zh-TW`.split(/\s+/);

function nameOf(tag: string): string {
  try {
    return (
      new Intl.DisplayNames('en', { type: 'language', languageDisplay: 'standard', style: 'short' }).of(tag) ?? tag
    );
  } catch {
    // Some systems report a language that is no valid tag.
    return tag;
  }
}

/** In AR it is an open list, because Chrome may not paint there the one that a select drops down. */
export function LanguagePicker({
  setting,
  isInAr,
}: {
  readonly setting: Signal<string>;
  readonly isInAr?: boolean;
}): JSX.Element {
  const languages = [...new Set([...COMMON, ...navigator.languages, setting.value].filter(Boolean))]
    .map((tag) => ({ tag, name: nameOf(tag) }))
    .sort((a, b) => a.name.localeCompare(b.name));
  return (
    <label class={isInAr ? 'picker open' : 'picker'}>
      <span>Dictation language</span>
      <select size={isInAr ? 4 : undefined} onChange={(event) => (setting.value = event.currentTarget.value)}>
        <option value="" selected={setting.value === ''}>
          Auto: {nameOf(navigator.language)}
        </option>
        {languages.map(({ tag, name }) => (
          <option key={tag} value={tag} selected={tag === setting.value}>
            {name}
          </option>
        ))}
      </select>
    </label>
  );
}

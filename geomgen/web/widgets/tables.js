// Draws a list of TextTables (see work/tables.py). A folded one shows only its title until it is opened.
export default {
  props: { tables: Array },
  template: `
    <div class="tables">
      <component :is="table.folded ? 'details' : 'div'" v-for="table in tables" :key="table.lines[0][0]">
        <summary v-if="table.folded">{{ table.lines[0][0] }}</summary>
        <table>
          <thead><tr><th v-for="(cell, column) in table.lines[0]">{{ table.folded && column === 0 ? "" : cell }}</th></tr></thead>
          <tbody><tr v-for="line in table.lines.slice(1)"><td v-for="cell in line">{{ cell }}</td></tr></tbody>
        </table>
      </component>
    </div>`,
};

exports.yaml = () => require('yaml')
exports.cel = () => require('@marcbachmann/cel-js')
